import { render } from 'preact';
import { App } from './shell/App.js';
import './styles/tokens.css';
import './styles/shell.css';
import './styles/controls.css';
import './styles/data.css';

render(<App />, document.getElementById('app') as HTMLElement);
