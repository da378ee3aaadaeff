import { Body, Controller, Get, Patch, Post, Query, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Flusher } from '../core/flusher.js';
import { LinkMonitor } from '../core/link-monitor.js';
import { MarketState } from '../core/market-state.js';
import { Writes } from '../core/writes.js';
import { Clock } from '../day/clock.js';
import { Changes, Reads } from '../http/operation.js';
import { pageSchema } from '../http/paging.js';
import { callOf } from '../http/request.js';
import { Responder } from '../http/responder.js';
import { marketSchema } from '../market/market.schemas.js';
import { marketView } from '../market/market.views.js';
import {
  auditQuery,
  auditSchema,
  clockRequest,
  killSwitchRequest,
  killSwitchSchema,
  linkSchema,
  settingsPatch,
  settingsSchema,
  type AuditQuery,
  type KillSwitchBody,
} from './admin.schemas.js';
import { Audit } from './audit.service.js';
import { Controls } from './controls.service.js';
import { SettingsService } from './settings.service.js';

const pausedSchema = z.object({ paused: z.boolean() });

@ApiTags('Ops')
@Controller('v1/admin')
export class AdminController {
  constructor(
    private readonly settings: SettingsService,
    private readonly controls: Controls,
    private readonly clock: Clock,
    private readonly audit: Audit,
    private readonly market: MarketState,
    private readonly monitor: LinkMonitor,
    private readonly flusher: Flusher,
    private readonly writes: Writes,
    private readonly responder: Responder,
  ) {}

  @Get('settings')
  @Reads("The broker's settings", settingsSchema)
  readSettings() {
    return this.settings.read();
  }

  @Patch('settings')
  @Changes('Change settings', settingsSchema)
  updateSettings(
    @Body({ schema: settingsPatch }) body: z.output<typeof settingsPatch>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.settings.update(callOf(request, body), body));
  }

  @Post('clock')
  @Changes('Move a simulated clock forward, or set its speed', marketSchema)
  setClock(
    @Body({ schema: clockRequest }) body: z.output<typeof clockRequest>,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    const answer = this.writes.inSteps(callOf(request, request.body), async () => {
      await this.clock.set(body);
      return { status: 200, body: marketView(await this.market.read()) };
    });
    return this.responder.send(reply, answer);
  }

  @Get('link')
  @Reads("The link's backlog and lag", linkSchema)
  link() {
    return this.monitor.look();
  }

  @Post('link/pause')
  @Changes("Keep our clients' commands at the gateway", pausedSchema)
  pause(@Req() request: FastifyRequest, @Res() reply: FastifyReply) {
    return this.responder.send(reply, this.controls.setPaused(callOf(request), true));
  }

  @Post('link/resume')
  @Changes('Send what was kept, in order', pausedSchema)
  resume(@Req() request: FastifyRequest, @Res() reply: FastifyReply) {
    return this.responder.send(reply, this.controls.setPaused(callOf(request), false));
  }

  @Post('link/flush')
  @Changes('Wait until all that was sent has been answered and applied', linkSchema)
  flush(@Req() request: FastifyRequest, @Res() reply: FastifyReply) {
    const answer = this.writes.inSteps(callOf(request), async () => {
      await this.flusher.flush();
      return { status: 200, body: await this.monitor.look() };
    });
    return this.responder.send(reply, answer);
  }

  @Get('kill-switch')
  @Reads("The kill switch's position", killSwitchSchema)
  async killSwitch() {
    return (await this.market.read()).killSwitch;
  }

  @Post('kill-switch')
  @Changes('Refuse or allow new orders and amends; cancels are always taken', killSwitchSchema)
  setKillSwitch(
    @Body({ schema: killSwitchRequest }) body: KillSwitchBody,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ) {
    return this.responder.send(reply, this.controls.setKillSwitch(callOf(request, body), body));
  }

  @Get('audit')
  @Reads('Who did what, when, and the answer', pageSchema(auditSchema))
  searchAudit(@Query({ schema: auditQuery }) query: AuditQuery) {
    return this.audit.search(query);
  }
}
