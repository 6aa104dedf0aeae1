import { MAX_MATCHED_LENGTH } from "../../../runtime/common/rules/shape.js";
import { convert, layOut } from "../../../runtime/common/values/format-string.js";
import { leadingText, matchedPart } from "../../../runtime/common/values/leading-text.js";
import { shapeOf } from "../../../runtime/common/values/shape.js";
import { messageText, snapshotText } from "../../../runtime/common/values/text.js";
import type { Snapshot } from "../../../runtime/common/values/types.js";
import { ANY } from "./changing-text.js";

/** A run of a call's leading text. A `value` is anything but a string; other arguments are `substituted` or `appended`. */
export interface Piece {
  role: "format" | "substituted" | "appended" | "value";
  text: string;
}

const MASK = "[redacted]";
const HALF_A_MASK = /\[[a-z]{0,8}$/;

/** The leading text, cut where its arguments begin and end, with `ANY` where the page may have seen other text. */
export function piecesOf(args: Snapshot[]): Piece[] {
  return splitText(args).map(({ role, text }) => {
    // The page matches before it redacts. A mask makes `NaN` of a `%d`.
    if (role === "value" && text === "NaN") return { role, text: ANY };
    if (!text.includes(MASK)) return { role, text };
    // Redaction may have taken away a format string's last argument, without which `%%` is not read as `%`.
    return { role, text: text.replaceAll(MASK, ANY).replace(/%%+/g, ANY) };
  });
}

function splitText(args: Snapshot[]): Piece[] {
  const isCut = messageText(args).length >= MAX_MATCHED_LENGTH;
  const matched = leadingText({ args });
  const whole = isCut ? matched.replace(HALF_A_MASK, "") : matched;
  // The page substituted into the whole format string, but a limit may have cut it, or a mask broken a specifier.
  const isFormatLost = (args.length > 1 && shapeOf(args[0]).more > 0) || whole.includes(`%${MASK}`);
  if (isFormatLost) return [{ role: "format", text: `${whole.split("%")[0]}${ANY}` }];

  let room = whole.length;
  const pieces: Piece[] = [];
  for (const given of layOut(args, (arg, specifier) => ({ arg, specifier }))) {
    const piece: Piece =
      typeof given === "string" ? { role: "format", text: given } : pieceOf(given.arg, given.specifier);
    const text = matchedPart(piece.text).slice(0, room);
    room -= text.length;
    pieces.push({ role: piece.role, text });
    // After a string that a limit has cut, the page's reader and the panel's may differ.
    if (typeof given !== "string" && shapeOf(given.arg).more) break;
  }
  const text = pieces.map((piece) => piece.text).join("");
  const isWhole = !isCut && !args.some((arg) => shapeOf(arg).more);
  // A colour code may have been put together from several pieces.
  const isExact = isWhole ? text === whole : whole.startsWith(text);
  const exact: Piece[] = isExact ? pieces : [{ role: "format", text: whole }];
  return isWhole ? exact : [...exact, { role: "format", text: ANY }];
}

function pieceOf(arg: Snapshot, specifier?: string): Piece {
  const isString = shapeOf(arg).kind === "string";
  const text = convert(isString ? snapshotText(arg) : leadingText({ args: [arg] }), specifier);
  if (!isString || /[dif]/.test(specifier ?? "")) return { role: "value", text };
  return { role: specifier ? "substituted" : "appended", text };
}
