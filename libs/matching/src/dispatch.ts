import type { AmendCommand, AnswerDealCommand, CancelCommand, OrderCommand } from '#link/protocol';
import { advertise, confirmDeal, dropDeal, endAdvertisement, startDeal } from './deals.js';
import { amend, cancel, place } from './orders.js';
import type { Security } from './security.js';
import type { Shard } from './shard.js';

function cancelAny(security: Security, command: CancelCommand): void {
  const { id, account } = command;
  const order = security.orders.get(id);
  if (order?.account === account) return cancel(security, order);
  const deal = security.deals.get(id);
  if (deal?.account === account) return dropDeal(security, deal, 'CANCELLED');
  const offer = security.advertisements.get(id);
  if (offer?.account === account) return endAdvertisement(security, offer, 'CANCELLED');
  security.shard.refuseChange(command, 'ORDER_DONE');
}

function amendAny(security: Security, command: AmendCommand): void {
  const { id, account } = command;
  const order = security.orders.get(id);
  if (order?.account === account) return amend(security, order, command);
  const offer = security.deals.get(id) ?? security.advertisements.get(id);
  const reason = offer?.account === account ? 'CHANGE_NOT_ALLOWED' : 'ORDER_DONE';
  security.shard.refuseChange(command, reason);
}

function answerDeal(security: Security, command: AnswerDealCommand): void {
  const deal = security.deals.get(command.id);
  if (deal?.counterparty !== command.account) security.shard.refuseChange(command, 'ORDER_DONE');
  else if (command.do === 'CONFIRM_DEAL') confirmDeal(security, deal, command);
  else dropDeal(security, deal, 'REJECTED');
}

/** Hands a command to whatever it addresses. Each one gets an answer, if only a refusal. */
export function dispatch(
  shard: Shard,
  security: Security | undefined,
  command: OrderCommand,
): void {
  switch (command.do) {
    case 'PLACE':
      return security ? place(security, command) : shard.reject(command, 'UNKNOWN_SYMBOL');
    case 'START_DEAL':
      return security ? startDeal(security, command) : shard.reject(command, 'UNKNOWN_SYMBOL');
    case 'ADVERTISE':
      return security ? advertise(security, command) : shard.reject(command, 'UNKNOWN_SYMBOL');
    case 'CANCEL':
      return security ? cancelAny(security, command) : shard.refuseChange(command, 'ORDER_DONE');
    case 'AMEND':
      return security ? amendAny(security, command) : shard.refuseChange(command, 'ORDER_DONE');
    case 'CONFIRM_DEAL':
    case 'REJECT_DEAL':
      return security ? answerDeal(security, command) : shard.refuseChange(command, 'ORDER_DONE');
    default:
      // A newer gateway's command: stopping here is safer than leaving it unanswered.
      throw new Error(`Unknown command ${JSON.stringify(command satisfies never)}`);
  }
}
