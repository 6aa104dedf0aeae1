// What any example in the docs may use without declaring it.
declare const log: import("loggrove").Logger;
declare const cart: { items: string[] };
declare const sku: string;
declare const quantity: number;
declare const userId: string;
declare const button: HTMLButtonElement;
declare const client: { send(): Promise<void> };
declare function dump(): unknown;
declare function save(): Promise<void>;
