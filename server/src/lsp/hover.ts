import { hoverAt } from '../features/hover';
import { rangeIn } from './ranges';
import { atPosition, markup } from './requests';
import type { Service } from './service';

export const hover: Service = (session) => {
  const formats = session.client.textDocument?.hover?.contentFormat;
  session.connection.onHover(
    atPosition(session, (document, offset) => {
      const found = hoverAt(document, offset);
      return found && { contents: markup(found.markdown, formats), range: rangeIn(document.file, found) };
    }),
  );
  return { hoverProvider: true };
};
