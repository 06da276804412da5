/** A person with a browser of their own: keeps cookies, follows redirects and submits forms. */
export function person(send = fetch) {
  const cookies = new Map();

  async function open(url, init = {}) {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const response = await send(url, {
      ...init,
      redirect: 'manual',
      headers: { ...init.headers, cookie },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      cookies.set(name, value);
    }
    return response;
  }

  /** Signs in and answers the consent page. Stops before an address that `until` accepts. */
  async function walk(start, { until = () => false, deny = false } = {}) {
    let [url, init] = [start, {}];
    for (let step = 0; step < 20; step++) {
      if (until(url)) return { url };
      const response = await open(url, init);
      const html = await response.text();
      const location = response.headers.get('location');
      const form = /<form[^>]*>/.exec(html)?.[0];
      if (!location && !form) return { url, status: response.status, html };
      const body = new URLSearchParams(
        [...html.matchAll(/<input[^>]*name="(\w+)"[^>]*value="([^"]*)"/g)].map((m) => m.slice(1)),
      );
      if (deny && html.includes('name="deny"')) body.set('deny', '1');
      init = location ? {} : { method: 'POST', body };
      url = new URL(location ?? /action="([^"]*)"/.exec(form)?.[1] ?? url, url).href;
    }
    throw new Error(`Still walking at ${url}`);
  }

  return { open, walk };
}
