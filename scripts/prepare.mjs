// npm runs this to pack the package, and when it is installed from a git URL: both need dist/.
import { resolve } from 'node:path';
import { root } from './paths.mjs';
import { task } from './run.mjs';
import { setUpAndBuild } from './setup/index.mjs';

// It also runs after `npm install` in a checkout, which should neither compile nor ask for sudo.
const { npm_command: command = '', npm_config_local_prefix: project } = process.env;
const installingHere = ['install', 'ci'].includes(command) && project && resolve(project) === resolve(root);
// npm 10 runs it for `npm pack --ignore-scripts` too, which asks for dist/ as it is.
const packingAsItIs = command === 'pack' && process.env.npm_config_ignore_scripts === 'true';

if (!installingHere && !packingAsItIs) await task(() => setUpAndBuild('build'));
