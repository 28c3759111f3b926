import Service, { service } from '@ember/service';

export default class Pushes extends Service {
  @service session;

  listen(socket) {
    socket.addEventListener('message', ({ data }) => {
      if (JSON.parse(data).type === 'roles-changed') this.session.reloadUser();
    });
  }
}
