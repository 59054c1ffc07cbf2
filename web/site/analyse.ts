import '../element/host.js';
import './analysis/styles/index.css';
import { loadEngine } from '../library/engine.js';
import { AnalysisApp } from './analysis/app.js';
import { groupColorsCss } from './analysis/colors.js';
import { causeOf, messagesIn } from './messages.js';

const root = document.getElementById('analysis') as HTMLElement;
const notify = messagesIn(document.getElementById('messages') as HTMLElement);

document.head.append(Object.assign(document.createElement('style'), { textContent: groupColorsCss() }));
loadEngine().then(
  (engine) => new AnalysisApp(root, engine, notify).start(),
  (error) => notify(`The analysis cannot run here. ${causeOf(error)}`, 'error'),
);
