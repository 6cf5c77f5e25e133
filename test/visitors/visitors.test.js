// The cases share one file, and so one start of the browser and the server.
import './cases/browser.js';
import './cases/numbers.js';
import './cases/text.js';
import './cases/dates.js';
import './cases/choices.js';
import './cases/kept-answers.js';
import './cases/steps.js';
import './cases/messages.js';
import './cases/sample-site.js';
