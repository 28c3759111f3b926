import BaseAuthenticator from 'ember-simple-auth/authenticators/base';

export declare const ACCOUNTS: { id: number; name: string }[];

export default class TrialAuthenticator extends BaseAuthenticator {}
