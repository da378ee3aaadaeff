import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';

const DESCRIPTION = `A broker's order gateway for HOSE, HNX and UPCOM. Prices and money are in dong.
A write that goes to the exchange answers 202; its outcome follows in the resource and the event stream.`;

/** Nest gives every answer of a route the same media type, but refusals have their own. */
function retypeRefusals({ paths }: OpenAPIObject): void {
  for (const { get, post, put, patch, delete: remove } of Object.values(paths)) {
    for (const operation of [get, post, put, patch, remove]) {
      const refusal = operation?.responses.default;
      if (!refusal || !('content' in refusal)) continue;
      const [problem = {}] = Object.values(refusal.content ?? {});
      refusal.content = { 'application/problem+json': problem };
    }
  }
}

/** Made from the schemas that check the requests. */
export function describeApi(app: INestApplication): OpenAPIObject {
  const config = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('lenh')
    .setDescription(DESCRIPTION)
    .setVersion('1')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'key' })
    .addSecurityRequirements('bearer')
    .build();
  const document = SwaggerModule.createDocument(app, config);
  retypeRefusals(document);
  return document;
}

/** Serves /docs and /openapi.json, made on first use. */
export function serveOpenApi(app: INestApplication): void {
  SwaggerModule.setup('docs', app, () => describeApi(app), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'lenh API',
    swaggerOptions: { validatorUrl: null },
  });
}
