import './basics';
