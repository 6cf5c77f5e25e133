// Gives any renderer a wrong email address as early as it can, and times the refusal from the start of navigation.
import { pause, settle, timeUntil } from './clock.js';
import { enterText, expectNoProblems, findControl, isShown } from './controls.js';

const WRONG_ADDRESS = 'nobody';
/** No label has the word, so a complaint that the field is empty does not pass for the refusal. */
const REFUSAL = /e-?mail/i;
/** For a field that was drawn before it listened. Trying sooner would restart a renderer's debounce. */
const RETRY_MS = 500;

window.startProbe = ({ controls, nameAttribute, email, errorSelector }) => {
  const find = (key) => findControl(nameAttribute, key);
  const isRefused = () => [...document.querySelectorAll(errorSelector)]
    .some((message) => REFUSAL.test(message.textContent) && isShown(message));
  let triedAt;

  function answerWrongly() {
    const input = find(`${email}@0`);
    if (!isShown(input)) return;
    if (input.value === WRONG_ADDRESS && performance.now() - triedAt < RETRY_MS) return;
    input.focus();
    enterText(input, WRONG_ADDRESS);
    input.blur();
    triedAt = performance.now();
  }

  function poll() {
    if (!isRefused()) answerWrongly();
    return isRefused();
  }

  // A timer leaves the processor to the downloads.
  const refused = timeUntil('refusal', 0, poll, pause).then((ms) => {
    if (triedAt === undefined) throw new Error('The message was there before any answer.');
    const missing = controls.filter((key) => !isShown(find(key)));
    if (missing.length) throw new Error(`${missing.length} fields are missing, first ${missing[0]}.`);
    return ms;
  });

  window.probe = {
    settle,
    isRefused,

    async refuse() {
      const ms = await refused;
      const [{ nextHopProtocol }] = performance.getEntriesByType('navigation');
      if (nextHopProtocol !== 'h2') throw new Error(`The page came over ${nextHopProtocol}, not h2.`);
      await settle();
      expectNoProblems();
      return ms;
    },
  };
};
