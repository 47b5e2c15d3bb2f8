// CommonJS, because `require` is the only way to load a module late and synchronously that bundlers can follow.
export = (): unknown => require('@exodus/bytes/encoding.js')
