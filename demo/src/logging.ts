import { configure } from "loggrove";

// What the code asks for. Whatever is set in the panel wins over it, from the first call of the next load.
configure("info, shop=debug, shop.api=info");
