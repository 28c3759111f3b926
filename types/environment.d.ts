declare module 'dummy/config/environment' {
  const config: {
    environment: string;
    modulePrefix: string;
    locationType: 'history' | 'none';
    rootURL: string;
    apiRoot: string;
    APP: Record<string, unknown>;
  };
  export default config;
}
