import { render } from 'preact';
import { App } from './shell/app';
import { workOffline } from './shell/offline';
import { startReview } from './state/review';
import './styles/index.css';

render(<App />, document.getElementById('app') ?? document.body);
void startReview();
void workOffline();
