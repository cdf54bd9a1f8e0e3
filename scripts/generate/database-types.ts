import type { Sql } from 'postgres';

interface Member {
  name: string;
  type: string;
  nullable?: boolean;
  hasDefault: boolean;
}

const TYPES: Record<string, string> = {
  bool: 'boolean',
  int2: 'number',
  int4: 'number',
  int8: 'number',
  float4: 'number',
  float8: 'number',
  numeric: 'number',
  json: 'Json',
  jsonb: 'Json',
  void: 'undefined',
};

/** An array type's name is its element's with an underscore before it. What isn't listed travels as text. */
const typeOf = (name: string): string =>
  name.startsWith('_') ? `${typeOf(name.slice(1))}[]` : (TYPES[name] ?? 'string');

function shape(members: Member[], isOptional: (member: Member) => boolean | undefined): string {
  if (members.length === 0) return 'never';
  const line = (member: Member) =>
    `${member.name}${isOptional(member) ? '?' : ''}: ${typeOf(member.type)}${member.nullable ? ' | null' : ''}`;
  return `{ ${members.map(line).join('; ')} }`;
}

/** The `Database` type of supabase-js for the public schema. `supabase gen types` needs Docker for this. */
export async function databaseTypes(sql: Sql): Promise<string> {
  const tables = await sql<{ name: string; columns: Member[] }[]>`
    select table_name as name, json_agg(json_build_object(
      'name', column_name, 'type', udt_name, 'nullable', is_nullable = 'YES',
      'hasDefault', column_default is not null or is_identity = 'YES'
    ) order by ordinal_position) as columns
    from information_schema.columns where table_schema = 'public' group by 1 order by 1`;
  const functions = await sql<{ name: string; args: Member[]; returns: string }[]>`
    select proname as name, case when proretset then '_' else '' end || r.typname as returns, (
      select coalesce(json_agg(json_build_object(
        'name', proargnames[position], 'type', t.typname, 'hasDefault', position > pronargs - pronargdefaults
      ) order by position), '[]')
      from unnest(proargtypes) with ordinality as a (type, position) join pg_type t on t.oid = a.type
    ) as args
    from pg_proc p join pg_type r on r.oid = prorettype
    where pronamespace = 'public'::regnamespace and r.typname <> 'trigger' order by 1`;

  const table = ({ name, columns }: (typeof tables)[number]) => `${name}: {
    Row: ${shape(columns, () => false)};
    Insert: ${shape(columns, (column) => column.nullable || column.hasDefault)};
    Update: Partial<Database['public']['Tables']['${name}']['Row']>;
    Relationships: [];
  }`;
  const routine = ({ name, args, returns }: (typeof functions)[number]) =>
    `${name}: { Args: ${shape(args, (arg) => arg.hasDefault)}; Returns: ${typeOf(returns)} }`;

  return `// Written by \`npm run generate\`, from supabase/migrations.

    export type Json = string | number | boolean | null | Json[] | { [key: string]: Json | undefined };

    export type Database = {
      public: {
        Tables: {\n${tables.map(table).join(';\n')} };
        Views: Record<never, never>;
        Functions: {\n${functions.map(routine).join(';\n')} };
      };
    };`;
}
