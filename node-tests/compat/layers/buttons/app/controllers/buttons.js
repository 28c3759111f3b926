import Controller from '@ember/controller';
import { tracked } from '@glimmer/tracking';

export default class ButtonsController extends Controller {
  @tracked post = { authorId: 'ada' };
  @tracked done = [];

  note = (name, event) => {
    if (event.type === 'submit') event.preventDefault();
    this.done = [...this.done, name];
  };

  takeOver = () => (this.post = { authorId: 'bob' });

  showModal = (event) => event.target.nextElementSibling.showModal();
}
