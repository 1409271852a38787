/** `rows.wat` as WebAssembly. The build writes it. */
export declare const bytes: Uint8Array<ArrayBuffer>;
