// Runs a program for wasm32-wasip1:
//
//     node .ci/wasi.mjs PROGRAM [ARGUMENT...]
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

/** @type {string[]} */
const args = process.argv.slice(2);
/** @type {WASI} */
const wasi = new WASI({ version: "preview1", args });
/** @type {WebAssembly.WebAssemblyInstantiatedSource} */
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), wasi.getImportObject());
process.exitCode = wasi.start(instance);
