import { test as base } from '@/e2e/fixtures';
import type { TestDevice } from '@/e2e/push-service/test-push-service';
import type { TestUser } from '@/scripts/test-stack';

export { expect } from '@/e2e/fixtures';

/** A user, a Bearer token, or nobody. */
type Caller = TestUser | string | null;

export interface Reply {
  status: number;
  headers: Headers;
  body: ReturnType<typeof JSON.parse>;
}

/** `call('POST /send', user, { title: 'Hi' })`. A path is under /api/notifications unless it starts with /api. */
export type Call = (
  request: string,
  caller: Caller,
  body?: unknown,
  headers?: Record<string, string>,
) => Promise<Reply>;

export const callerOf =
  (origin: string): Call =>
  async (request, caller, body, headers) => {
    const [method, path = ''] = request.split(' ');
    const token = typeof caller === 'string' ? caller : caller?.accessToken;
    const response = await fetch(origin + (path.startsWith('/api') ? '' : '/api/notifications') + path, {
      method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: body instanceof Buffer ? new Uint8Array(body) : JSON.stringify(body),
    });
    return { status: response.status, headers: response.headers, body: await response.json() };
  };

export const refusal = (status: number, code: string, field?: string) => ({
  status,
  body: { success: false, error: { code, ...(field && { field }) } },
});

export const test = base.extend<{
  call: Call;
  apiKey: string;
  /** Saves a new device for the user, through the API. */
  subscribe(user: TestUser, details?: object): Promise<TestDevice>;
}>({
  call: ({ app }, use) => use(callerOf(app.url)),
  apiKey: ({ stack }, use) => use(stack.env.NOTIFICATIONS_API_KEY),
  subscribe: ({ call, pushService }, use) =>
    use(async (user, details) => {
      const device = pushService.createDevice();
      const { status, body } = await call('POST /subscriptions', user, {
        ...device.subscription,
        ...details,
      });
      if (status !== 201) throw new Error(`The device was not saved: ${JSON.stringify(body)}`);
      return device;
    }),
});
