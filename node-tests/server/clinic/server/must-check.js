export function mustCheck(request, response, next) {
  if (request.method === 'OPTIONS') return next();

  const { write, end } = response;
  const unlessForgotten =
    (send) =>
    (...args) => {
      if (request.can.hasChecked || response.statusCode >= 400)
        return send.apply(response, args);

      console.error(`${request.method} ${request.path} asked no check.`);
      Object.assign(response, { write: () => true, end: () => response });
      if (response.headersSent) return response.destroy();
      for (const name of response.getHeaderNames()) response.removeHeader(name);
      return end.call(response.status(500));
    };

  response.write = unlessForgotten(write);
  response.end = unlessForgotten(end);
  next();
}
