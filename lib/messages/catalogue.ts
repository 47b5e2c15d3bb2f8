// Imported rather than read from disk, so that a bundler takes the texts along.
import { own } from '../base/values.js'
import de from './locales/de.json' with { type: 'json' }
import { en } from './locales/en.js'
import es from './locales/es.json' with { type: 'json' }
import fr from './locales/fr.json' with { type: 'json' }
import it from './locales/it.json' with { type: 'json' }
import ja from './locales/ja.json' with { type: 'json' }
import ko from './locales/ko.json' with { type: 'json' }
import nl from './locales/nl.json' with { type: 'json' }
import pl from './locales/pl.json' with { type: 'json' }
import pt from './locales/pt.json' with { type: 'json' }
import ru from './locales/ru.json' with { type: 'json' }
import zh from './locales/zh.json' with { type: 'json' }

export type Catalogue = Readonly<Record<string, string | Partial<Record<Intl.LDMLPluralRule, string>>>>

const CATALOGUES: Record<string, Catalogue> = { en, de, fr, es, pt, it, nl, pl, ru, ja, zh, ko }

/** The built-in texts of a language; English for a language that has none. */
export function catalogueOf (language: string): { language: string, texts: Catalogue } {
  const texts = own(CATALOGUES, language)
  return texts === undefined ? { language: 'en', texts: en } : { language, texts }
}
