import { signatureHelpAt } from '../features/signature-help';
import { atPosition, markup } from './requests';
import type { Service } from './service';

export const signatureHelp: Service = (session) => {
  const takes = session.client.textDocument?.signatureHelp?.signatureInformation;
  const formats = takes?.documentationFormat;
  const takesOffsets = takes?.parameterInformation?.labelOffsetSupport === true;
  session.connection.onSignatureHelp(
    atPosition(session, (document, offset) => {
      const help = signatureHelpAt(document, offset);
      if (!help) return undefined;
      const signatures = help.usages.map(({ label, parameters, active }) => ({
        label,
        documentation: help.markdown === '' ? undefined : markup(help.markdown, formats),
        parameters: parameters.map(({ start, end }) => ({
          label: takesOffsets ? ([start, end] as [number, number]) : label.slice(start, end),
        })),
        activeParameter: active ?? parameters.length,
      }));
      return { signatures, activeSignature: help.active, activeParameter: signatures[help.active]?.activeParameter };
    }),
  );
  return { signatureHelpProvider: { triggerCharacters: [' '] } };
};
