// Colours and indents the text of an XML value, which may have been cut short.
import { element } from './dom.js';

const DEEPEST_INDENT = 30;
const PIECE = /(?<note><!--.*?-->|<\?.*?\?>)|(?<tag><[^!?](?:"[^"]*"|[^">])*>)|(?<text>[^<]+)|.+/gs;

/** Lines are broken only between elements that have no text around them, so no text changes. */
export function laidOut(xml) {
  const all = new DocumentFragment();
  for (const { text, kind, parent, closes } of pieces(xml)) {
    const staysInLine = kind === 'text' || isFlowing(closes ?? parent);
    if (all.hasChildNodes() && !staysInLine) {
      all.append(`\n${'  '.repeat(Math.min(parent.depth, DEEPEST_INDENT))}`);
    }
    all.append(kind === 'tag' ? tag(text) : element('span', kind, text));
  }
  return all;
}

const isFlowing = (holder) => Boolean(holder) && (holder.hasText || isFlowing(holder.parent));

/** Each piece knows the element that it stands in, and an end tag the one that it closes. */
function pieces(xml) {
  let open = { depth: 0 };
  return [...xml.matchAll(PIECE)].map(({ 0: text, groups, index }) => {
    const kind = Object.keys(groups).find((name) => groups[name]) ?? 'text';
    const piece = { text, kind, parent: open };
    // The last piece may be no more than the mark of a cut.
    if (kind === 'text') open.hasText ||= index + text.length < xml.length;
    if (kind !== 'tag' || text.endsWith('/>')) return piece;
    if (text.startsWith('</')) {
      open = open.parent ?? open;
      return { ...piece, parent: open, closes: piece.parent };
    }
    open = { depth: open.depth + 1, parent: open };
    return piece;
  });
}

function tag(text) {
  const parts = text.split(/( [^ =]+=)("[^"]*")/);
  return element('span', '', ...parts.map((part, i) => (part ? element('span', ['tag', 'attribute', 'value'][i % 3], part) : null)));
}
