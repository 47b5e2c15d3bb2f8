// What an editor shows: hovers, doc comments, completions and the first line of an error.
import { readdirSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import t from 'tap'
import ts from 'typescript'

const SOURCE = `import Fastify from 'fastify'
import { f } from 'fastify-formkeeper'
import 'fastify-formkeeper/journey'
export const builder = f./*builder*/text
export const signup = f.form({
  fields: { name: f./*call*/text({ /*option*/length: 4 }), age: f.int({ gte: 18, /*options*/ }), tags: f.list(f.text()) }
})
Fastify().post('/', { config: { formkeeper: /*definition*/signup } }, request => request./*form*/form.failed)
f.text({ lenght: 4 })
f.form({ fields: { a: f.text(), b: f.text() }, combinations: { twice: f.same(['a', 'c']) } })
signup.pick(['nmae'])
signup.parse({}).failedOn(/*names*/'')
`

const file = resolve('types/editor-probe.ts')
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'))
const editor = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: () => '1',
  getScriptSnapshot: name => ts.ScriptSnapshot.fromString(name === file ? SOURCE : readFileSync(name, 'utf8'))
})

const at = mark => SOURCE.indexOf(`/*${mark}*/`) + mark.length + 5

function hover (mark) {
  const { displayParts, documentation } = editor.getQuickInfoAtPosition(file, at(mark))
  return { type: ts.displayPartsToString(displayParts).replace(/\s+/g, ' '), doc: ts.displayPartsToString(documentation) }
}

const completions = mark => editor.getCompletionsAtPosition(file, at(mark), {}).entries.map(({ name }) => name)

t.test('hovers are short, and say what a thing is', async t => {
  for (const [mark, most] of [['builder', 170], ['call', 180], ['definition', 260], ['form', 420]]) {
    const { type } = hover(mark)
    t.ok(type.length <= most, `${mark} has ${type.length} characters`, { type })
  }
  t.match(hover('call'), { type: 'FormField<string, Fault<"", TextCode>, never>', doc: 'Text, on one line' })
  t.match(hover('option').doc, 'In code points')
  t.match(hover('definition').type, 'FormDefinition<{ name: string; age: number; tags: string[]; }, Fault<')
  t.match(hover('form').type, 'FormResult<{ name: string; age: number; tags: string[]; }, Fault<')
})

t.test('options and names are completed', async t => {
  t.strictSame(['lte', 'unit', 'presentIf', 'length'].map(name => completions('options').includes(name)), [true, true, true, false])
  t.strictSame(completions('names').sort(), ['age', 'name', 'tags'])
})

t.test('an error names the mistake in its first line', async t => {
  const errors = editor.getSemanticDiagnostics(file)
  const lines = errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0])
  t.equal(lines.length, 4)
  t.match(lines, [/'lenght' does not exist.*Did you mean to write 'length'/, /not declared.*NoSuchField<"c">/, /"nmae"/, /"age"/])
  t.ok(lines.every(line => line.length < 200))
  t.equal(SOURCE.substr(errors[1].start, errors[1].length), 'twice', 'at the combination, not at the whole form')
})

t.test('every member of an exported interface has a doc comment', async t => {
  const members = readdirSync('lib/types').filter(name => name !== 'codes.ts').flatMap(name => {
    const { statements } = editor.getProgram().getSourceFile(resolve('lib/types', name))
    const isExported = node => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0
    return statements.filter(node => ts.isInterfaceDeclaration(node) && isExported(node)).flatMap(node => [...node.members])
  })
  t.ok(members.length > 100)
  t.strictSame(members.filter(member => member.jsDoc === undefined).map(member => member.name.getText()), [])
})
