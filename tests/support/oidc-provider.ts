import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import Provider from "oidc-provider";
import { freePort } from "../../lib/platform/free-port";

/** What the ID token and userinfo say of the address, by login name. Others get only userinfo. */
const SHAPES = {
  okta: { id_token: {}, userinfo: { email_verified: true } },
  entra: { id_token: { xms_edov: true }, userinfo: {} },
  unverified: { userinfo: { email_verified: false } },
};

/**
 * A real OpenID Connect provider on loopback. It admits any login name as NAME@example.org, and
 * says that the address is verified unless the name is "unverified".
 */
export async function startOidcProvider(appUrl: string) {
  const port = await freePort();
  const issuer = `http://127.0.0.1:${port}`;
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: "tiermatch",
        client_secret: "client-secret",
        redirect_uris: [`${appUrl}/api/auth/callback/oidc`],
      },
    ],
    jwks: { keys: [privateKey.export({ format: "jwk" })] },
    cookies: { keys: ["cookie-key"] },
    pkce: { required: () => true },
    claims: { email: ["email", "email_verified", "xms_edov"], profile: ["name"] },
    conformIdTokenClaims: false,
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims(use) {
        const said = (SHAPES[sub] ?? { userinfo: { email_verified: true } })[use];
        return said ? { sub, name: sub, email: `${sub}@example.org`, ...said } : { sub };
      },
    }),
  });
  // Its sample pages would fetch a font from another host.
  provider.use(async (context, next) => {
    await next();
    context.set("Content-Security-Policy", "style-src 'unsafe-inline'; font-src 'none'");
  });
  const server = provider.listen(port, "127.0.0.1");
  await once(server, "listening");
  return {
    env: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: "tiermatch",
      OIDC_CLIENT_SECRET: "client-secret",
      OIDC_NAME: "Campus login",
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
