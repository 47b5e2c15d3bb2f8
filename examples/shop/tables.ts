import { boolean, customType, date, integer, numeric, pgTable, serial, text, varchar } from 'drizzle-orm/pg-core'

const bytes = customType<{ data: Uint8Array }>({ dataType: () => 'bytea' })

export const categories = pgTable('categories', {
  id: serial().primaryKey(),
  parent: integer(),
  name: text().notNull()
})

export const products = pgTable('products', {
  id: serial().primaryKey(),
  name: varchar({ length: 80 }).notNull(),
  slug: varchar({ length: 80 }).notNull().unique(),
  category: integer().notNull(),
  subcategory: integer(),
  description: varchar({ length: 2000 }),
  price: numeric({ precision: 8, scale: 2 }).notNull(),
  released: date(),
  status: text({ enum: ['draft', 'on sale', 'sold out'] }).notNull(),
  featured: boolean().notNull(),
  version: integer().notNull()
})

export const variants = pgTable('variants', {
  id: serial().primaryKey(),
  product: integer().notNull(),
  size: varchar({ length: 20 }).notNull(),
  stock: integer()
})

export const images = pgTable('images', {
  product: integer().primaryKey(),
  name: text().notNull(),
  type: text().notNull(),
  content: bytes().notNull()
})
