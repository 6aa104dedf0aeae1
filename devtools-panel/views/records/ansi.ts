import Anser from "anser";
import { splitEscapes } from "../../model/records/escapes.js";
import { BLACK, inkFor, type Rgb, readableOn, WHITE } from "./contrast.js";

/** CSS properties. They are made here from numbers, so they hold none of the page's text. */
export type Paint = Record<string, string>;

/** In each theme, the row that is hardest to read on: a selected one, and a warning, under the pointer. */
const DARKEST_LIGHT_ROW: Rgb = [208, 219, 238];
const LIGHTEST_DARK_ROW: Rgb = [77, 72, 53];

const COLOUR_CODE = /^.\[([\d;:]*)m$/;

/** Reads ANSI colour codes. What one text switches on holds for the next, as in a terminal. */
export class Painter {
  private anser: Anser | undefined;
  private state: Anser.AnserJsonEntry | undefined;

  /** The stretches of text between escape sequences, each with its look. */
  *read(text: string): Generator<{ text: string; paint: Paint | undefined }> {
    let isSequence = false;
    for (const piece of splitEscapes(text)) {
      if (isSequence) this.obey(piece);
      else if (piece) yield { text: piece, paint: this.state?.was_processed ? paintOf(this.state) : undefined };
      isSequence = !isSequence;
    }
  }

  private obey(sequence: string): void {
    const parameters = COLOUR_CODE.exec(sequence)?.[1];
    if (parameters === undefined) return;
    this.anser ??= new Anser();
    this.state = this.anser.ansiToJson(`\x1b[${parameters.split(";").map(withoutColons).join(";")}m`).at(-1);
  }
}

/** Anser does not read the forms with colons, such as `38:2::255:0:0` for a colour and `4:3` for a curly underline. */
function withoutColons(parameter: string): string {
  const [code = "", mode, ...rest] = parameter.split(":");
  if (mode && (code === "38" || code === "48")) return [code, mode, ...rest.slice(-3)].join(";");
  return code === "4" && mode === "0" ? "24" : code;
}

function rgbOf(text: string | null): Rgb | undefined {
  return text?.split(",").map(Number);
}

function css(colour: Rgb): string {
  return `rgb(${colour.join(" ")})`;
}

/** Nothing blinks, and concealed text is shown. */
function paintOf(state: Anser.AnserJsonEntry): Paint {
  const has = (name: Anser.DecorationName): boolean => state.decorations.includes(name);
  const lines = [has("underline") && "underline", has("strikethrough") && "line-through"].filter(Boolean);
  return {
    // Dim text is not made translucent, which would leave too little contrast.
    ...(has("dim") && { color: "var(--subtle)" }),
    ...coloursOf(state),
    ...(has("bold") && { fontWeight: "bold" }),
    ...(has("italic") && { fontStyle: "italic" }),
    ...(lines.length > 0 && { textDecorationLine: lines.join(" ") }),
  };
}

function coloursOf({ fg, bg, isInverted }: Anser.AnserJsonEntry & { isInverted?: boolean }): Paint {
  const [colour, background] = [rgbOf(fg), rgbOf(bg)];
  // Anser inverts as if every terminal were white on black.
  if (isInverted && `${colour}` === `${BLACK}` && `${background}` === `${WHITE}`) {
    return { color: "var(--background)", backgroundColor: "var(--text)" };
  }
  if (background) {
    return { color: css(readableOn(background, colour ?? inkFor(background))), backgroundColor: css(background) };
  }
  if (!colour) return {};
  const inEachTheme = [DARKEST_LIGHT_ROW, LIGHTEST_DARK_ROW].map((row) => css(readableOn(row, colour)));
  return { color: `light-dark(${inEachTheme.join(", ")})` };
}
