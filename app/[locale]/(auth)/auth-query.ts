export interface AuthPageProps {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** The `next` parameter, ready to be passed on in a link. The actions check where it leads. */
export async function nextQuery({ searchParams }: AuthPageProps): Promise<{ next?: string }> {
  const { next } = await searchParams;
  return typeof next === 'string' ? { next } : {};
}
