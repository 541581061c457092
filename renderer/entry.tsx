import 'leaflet/dist/leaflet.css';
import './styles/palettes.css';
import './styles/base.css';
import './styles/parts.css';
import { render } from 'preact';
import { App } from './frame/app.tsx';
import { connect } from './station.ts';

connect();
render(<App />, document.body);
