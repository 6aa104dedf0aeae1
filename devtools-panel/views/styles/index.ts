import calls from "./calls.css";
import controls from "./controls.css";
import files from "./files.css";
import layout from "./layout.css";
import patterns from "./patterns.css";
import popups from "./popups.css";
import records from "./records.css";
import rewind from "./rewind.css";
import selection from "./selection.css";
import text from "./text.css";
import theme from "./theme.css";
import timeline from "./timeline.css";
import tree from "./tree.css";
import values from "./values.css";

export const STYLES: string = [
  theme,
  controls,
  layout,
  popups,
  tree,
  records,
  rewind,
  selection,
  text,
  patterns,
  timeline,
  values,
  calls,
  files,
].join("\n");
