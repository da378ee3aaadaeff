import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';

const DESCRIPTION = `A broker's order gateway for HOSE, HNX and UPCOM. Prices and money are in dong.
A write that goes to the exchange answers 202; its outcome follows in the resource and the event stream.`;

/** Serves /docs and /openapi.json, made on first use from the schemas that check the requests. */
export function serveOpenApi(app: INestApplication): void {
  const config = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('lenh')
    .setDescription(DESCRIPTION)
    .setVersion('1')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'key' })
    .addSecurityRequirements('bearer')
    .build();
  SwaggerModule.setup('docs', app, () => SwaggerModule.createDocument(app, config), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'lenh API',
    swaggerOptions: { validatorUrl: null },
  });
}
