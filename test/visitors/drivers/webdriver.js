// The driver's methods over classic WebDriver: https://www.w3.org/TR/webdriver2/

const KEYS = {
  Backspace: '\uE003', Tab: '\uE004', Enter: '\uE006', Shift: '\uE008', Control: '\uE009', End: '\uE010',
  Home: '\uE011', ArrowLeft: '\uE012', ArrowUp: '\uE013', ArrowRight: '\uE014', ArrowDown: '\uE015',
};

const down = (key) => ({ type: 'keyDown', value: KEYS[key] ?? key });
const up = (key) => ({ type: 'keyUp', value: KEYS[key] ?? key });
const stroke = (key) => [down(key), up(key)];

async function request(method, url, body) {
  const response = await fetch(url, { method, body: JSON.stringify(body), headers: { 'content-type': 'application/json' } });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebDriver: ${value.error}: ${value.message}`);
  return value;
}

export async function openSession(server, capabilities) {
  const { sessionId } = await request('POST', `${server}/session`, { capabilities: { alwaysMatch: capabilities } });
  const session = `${server}/session/${sessionId}`;
  const post = (path, body = {}) => request('POST', `${session}/${path}`, body);
  const perform = (type, actions) => post('actions', { actions: [{ type, id: type, actions }] });

  return {
    goto: (url) => post('url', { url }),
    back: () => post('back'),
    forward: () => post('forward'),
    reload: () => post('refresh'),
    close: () => request('DELETE', session),
    evaluate: (fn, ...args) => post('execute/sync', { script: `return (${fn})(...arguments);`, args }),
    type: (text) => perform('key', [...text].flatMap(stroke)),
    press: (key, modifier) => perform('key', modifier ? [down(modifier), ...stroke(key), up(modifier)] : stroke(key)),
    wheel: ({ x, y }, deltaY) => perform('wheel', [{ type: 'scroll', x, y, deltaX: 0, deltaY }]),
    click: ({ x, y }, holdMs = 0) => perform('pointer', [
      { type: 'pointerMove', x, y },
      { type: 'pointerDown', button: 0 },
      { type: 'pause', duration: holdMs },
      { type: 'pointerUp', button: 0 },
    ]),
  };
}
