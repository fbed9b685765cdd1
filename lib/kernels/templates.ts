// V8 keeps type feedback per function in the source, not per closure, so classes that shared a `get`
// would slow each other down. A file named *.hot.ts is therefore a template, or a part of one. The build
// ships a template's one function as text too, and each class compiles its own copy when it is first used.
//
// The text includes whatever the file imports, so a template imports only types and stateless
// functions, and is handed anything else as an argument. No text of a user's ever reaches it.
//
// Templates compare a flag with `true`, because V8 tests a field's truth as if it might hold any value.
import { host } from '../host';

export * as texts from '../generated/templates';

let copies = 0;

/** A copy of `template` from its `text`; or, where text cannot be compiled, the template itself, which gives the same answers. */
export function copyOf<Template>(template: Template, text: string, label: string): Template {
  // Distinct sources, so that no compilation cache makes two copies one.
  return (host.compile(`${text}\n// ${copies++}`, `primhash:${label}`)?.() as Template | undefined) ?? template;
}
