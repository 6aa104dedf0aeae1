import createDebug from "debug";
import { adoptDebug } from "loggrove/adapters";

// Socket.IO logs through `debug`. Its loggers join the tree, quiet until the panel sets them to `debug`.
adoptDebug(createDebug);
