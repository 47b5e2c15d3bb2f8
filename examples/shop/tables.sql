-- What drizzle-kit would generate from tables.ts, and something to start with.
create table categories (id serial primary key, parent integer references categories, name text not null);
create table products (
  id serial primary key, name varchar(80) not null, slug varchar(80) not null unique,
  category integer not null references categories, subcategory integer references categories,
  description varchar(2000), price numeric(8, 2) not null, released date, status text not null,
  featured boolean not null, version integer not null
);
create table variants (id serial primary key, product integer not null references products, size varchar(20) not null, stock integer);
create table images (product integer primary key references products, name text not null, type text not null, content bytea not null);

insert into categories (parent, name) values
  (null, 'Tea'), (null, 'Pots & cups'), (1, 'Green'), (1, 'Black'), (2, 'Teapots'), (2, 'Cups');
insert into products (name, slug, category, subcategory, description, price, released, status, featured, version) values
  ('Sencha', 'sencha', 1, 3, E'Steamed green tea.\nBrew at 70 °C.', 8.5, '2024-04-20', 'on sale', true, 1),
  ('Iron teapot', 'iron-teapot', 2, null, null, 49, null, 'draft', false, 1);
insert into variants (product, size, stock) values (1, '100 g', 40), (1, '250 g', null);
