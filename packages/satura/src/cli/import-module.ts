/**
 * Imports a module from outside the bundle. Code that V8 loads from its cache cannot import, so the build
 * keeps this file out of the bundle.
 */
export function importModule(specifier: string): Promise<unknown> {
  return import(specifier);
}
