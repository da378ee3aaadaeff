import { Body, Controller, Get, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Call } from '../../../calls/call.js';
import { Boundaries } from '../../../day/boundaries.js';
import { Clock } from '../../../day/clock.js';
import { Changes, Reads } from '../../../http/operation.js';
import { callOf, TheCall } from '../../../http/request.js';
import { Flusher } from '../../../writer/flusher.js';
import { LinkMonitor } from '../../../writer/link-monitor.js';
import { MarketState } from '../../../writer/market-state.js';
import { Writes } from '../../../writer/writes.js';
import { marketSchema } from '../../feeds/market/market.schemas.js';
import { marketView } from '../../feeds/market/market.views.js';
import {
  clockRequest,
  killSwitchRequest,
  killSwitchSchema,
  linkSchema,
  type KillSwitchBody,
} from './controls.schemas.js';
import { Controls } from './controls.service.js';

const pausedSchema = z.object({ paused: z.boolean() });

@ApiTags('Ops')
@Controller('v1/admin')
export class ControlsController {
  constructor(
    private readonly controls: Controls,
    private readonly clock: Clock,
    private readonly boundaries: Boundaries,
    private readonly market: MarketState,
    private readonly monitor: LinkMonitor,
    private readonly flusher: Flusher,
    private readonly writes: Writes,
  ) {}

  @Post('clock')
  @Changes('Move a simulated clock forward, or set its speed', marketSchema)
  setClock(
    @Body({ schema: clockRequest }) body: z.output<typeof clockRequest>,
    @Req() request: FastifyRequest,
  ) {
    return this.writes.once(callOf(request, request.body), async () => {
      await this.clock.set(body);
      return marketView(await this.market.read());
    });
  }

  @Get('link')
  @Reads("The link's backlog and lag", linkSchema)
  link() {
    return this.monitor.look();
  }

  @Post('link/pause')
  @Changes("Keep our clients' commands at the gateway", pausedSchema)
  pause(@TheCall() call: Call) {
    return this.controls.pause(call);
  }

  @Post('link/resume')
  @Changes('Send what was kept, in order', pausedSchema)
  resume(@TheCall() call: Call) {
    return this.controls.resume(call);
  }

  @Post('link/flush')
  @Changes('Wait until all that was sent has been answered and applied', linkSchema)
  flush(@TheCall() call: Call) {
    return this.writes.once(call, async () => {
      await this.boundaries.catchUp();
      await this.flusher.flush();
      return await this.monitor.look();
    });
  }

  @Get('kill-switch')
  @Reads("The kill switch's position", killSwitchSchema)
  killSwitch() {
    return this.controls.killSwitch();
  }

  @Post('kill-switch')
  @Changes('Refuse or allow new orders and amends; cancels are always taken', killSwitchSchema)
  setKillSwitch(@TheCall() call: Call, @Body({ schema: killSwitchRequest }) body: KillSwitchBody) {
    return this.controls.setKillSwitch(call, body);
  }
}
