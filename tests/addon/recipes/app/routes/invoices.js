import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class InvoicesRoute extends Route {
  @service api;
  @service can;

  async model() {
    const invoices = await this.api.findInvoices();
    await this.can.filterAsync('pay invoice', invoices);
    return invoices;
  }
}
