// node:test gives each *.test.mjs a process. With one such file, the demo is built once.

import './suites/deep-links.mjs';
import './suites/public-pages.mjs';
import './suites/signing-out.mjs';
import './suites/two-tabs.mjs';
import './suites/token-refresh.mjs';
import './suites/lost-roles.mjs';
import './suites/user-faults.mjs';
import './suites/async-rule.mjs';
import './suites/new-terms.mjs';
import './suites/refusals.mjs';
import './suites/ended-session.mjs';
import './suites/saving.mjs';
import './suites/keyboard.mjs';
