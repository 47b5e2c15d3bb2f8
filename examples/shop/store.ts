// The queries. PGlite is Postgres inside the process, so there is nothing to set up, and nothing is kept.
import { readFileSync } from 'node:fs'
import { PGlite } from '@electric-sql/pglite'
import { and, eq, ilike, isNull } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/pglite'
import { categories, images, products, variants } from './tables.js'

export type Product = typeof products.$inferInsert & {
  variants: Array<Omit<typeof variants.$inferInsert, 'product'>>
  /** A new image, `null` to remove the stored one, or `undefined` to leave it. */
  image: File | null | undefined
}

export async function openStore () {
  const db = drizzle(new PGlite())
  await db.$client.exec(readFileSync(new URL('tables.sql', import.meta.url), 'utf8'))

  return {
    close: () => db.$client.close(),

    categories: (parent?: number) => db.select({ value: categories.id, label: categories.name }).from(categories)
      .where(parent === undefined ? isNull(categories.parent) : eq(categories.parent, parent)),

    list: ({ name, category }: { name?: string, category?: number }) => db.select().from(products).where(and(
      name === undefined ? undefined : ilike(products.name, `%${name.replace(/[%_\\]/g, '\\$&')}%`),
      category === undefined ? undefined : eq(products.category, category)
    )).orderBy(products.name),

    ownerOf: async (slug: string) => (await db.select().from(products).where(eq(products.slug, slug)))[0]?.id,

    image: async (id: number) => (await db.select().from(images).where(eq(images.product, id)))[0],

    async find (id: number) {
      const [product] = await db.select().from(products).where(eq(products.id, id))
      const [image] = await db.select({ name: images.name }).from(images).where(eq(images.product, id))
      const rows = await db.select().from(variants).where(eq(variants.product, id)).orderBy(variants.id)
      return product && { ...product, variants: rows, image }
    },

    /** Gives false, and changes nothing, if the product is no longer at the version that was edited. */
    save: (id: number | undefined, { variants: rows, image, ...columns }: Product) => db.transaction(async tx => {
      const next = { ...columns, version: columns.version + 1 }
      const [saved] = id === undefined
        ? await tx.insert(products).values(next).returning()
        : await tx.update(products).set(next).where(and(eq(products.id, id), eq(products.version, columns.version))).returning()
      if (saved === undefined) return false
      const product = saved.id
      await tx.delete(variants).where(eq(variants.product, product))
      for (const row of rows) await tx.insert(variants).values({ ...row, product })
      if (image !== undefined) await tx.delete(images).where(eq(images.product, product))
      if (image) await tx.insert(images).values({ product, name: image.name, type: image.type, content: new Uint8Array(await image.arrayBuffer()) })
      return true
    })
  }
}

export type Store = Awaited<ReturnType<typeof openStore>>
