// As under `node --jitless`, but at full speed.
delete globalThis.WebAssembly;
