import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Call } from '../../../calls/call.js';
import { Problem, THINGS } from '../../../calls/problem.js';
import { Changes, Reads } from '../../../http/operation.js';
import { TheCall } from '../../../http/request.js';
import { Context, DEMO_SCENES, type DemoScene } from '../../../writer/context.js';
import { Writes } from '../../../writer/writes.js';

const sceneName = z.enum(DEMO_SCENES);
const scenesSchema = z.object({ scenes: z.array(sceneName) });
const sceneSchema = z.object({ account: z.string(), symbol: z.string() });

@ApiTags('Ops')
@Controller('v1/admin/scenes')
export class DemoController {
  constructor(
    private readonly context: Context,
    private readonly writes: Writes,
  ) {}

  @Get()
  @Reads('The scenes that can be set; none outside the demo', scenesSchema)
  list() {
    return { scenes: this.context.demo ? DEMO_SCENES : [] };
  }

  @Post(':scene')
  @Changes('Set a scene in the demo, moving the clock on if need be', sceneSchema)
  play(@TheCall() call: Call, @Param('scene', { schema: sceneName }) scene: DemoScene) {
    const { demo } = this.context;
    if (!demo) throw Problem.notFound(THINGS.route, `POST /v1/admin/scenes/${scene}`);
    return this.writes.once(call, async () => {
      const outcome = await demo.play(scene, call.language);
      if ('refused' in outcome) throw Problem.notAllowed(outcome.refused);
      return outcome;
    });
  }
}
