import { codeActions } from './code-actions';
import { completion } from './completion';
import { configuration } from './configuration';
import { inlayHints, semanticTokens } from './decorations';
import { diagnostics } from './diagnostics';
import { dialectRequest } from './dialect-request';
import { formatting } from './formatting';
import { hover } from './hover';
import { indexing } from './indexing';
import { navigation } from './navigation';
import type { Service } from './service';
import { signatureHelp } from './signature-help';
import { structure } from './structure';
import { synchronisation } from './synchronisation';

/** Listeners are told in this order, so what keeps the workspace current comes first. */
export const SERVICES: readonly Service[] = [
  configuration,
  synchronisation,
  indexing,
  dialectRequest,
  diagnostics,
  codeActions,
  hover,
  completion,
  signatureHelp,
  navigation,
  structure,
  semanticTokens,
  inlayHints,
  formatting,
];
