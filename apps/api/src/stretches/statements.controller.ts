import { Controller, Get, Query, StreamableFile } from '@nestjs/common';
import {
  type Balance,
  balanceSchema,
  type Identity,
  type Statement,
  type StatementQuery,
  statementQuerySchema,
  statementSchema,
} from '@powergavel/contracts';
import { statementCsv } from '@powergavel/importers';
import { ALL_ROLES, Allow, Caller } from '../http/access';
import { IdOf, SettlementId } from '../http/parameters';
import { download, Returns, ReturnsCsv } from '../http/responses';
import { StatementsService } from './statements.service';

const Whose = (): ParameterDecorator => Query({ schema: statementQuerySchema });

@Controller('v1/rounds/:id')
export class StatementsController {
  constructor(private readonly statements: StatementsService) {}

  @Get('balance')
  @Allow(ALL_ROLES, 'All that is booked so far: for each bidder, or for a bidder its own row')
  @Returns(balanceSchema)
  getBalance(@Caller() caller: Identity, @IdOf('round') id: string): Promise<Balance> {
    return this.statements.balance(caller, id);
  }

  @Get('statement')
  @Allow(ALL_ROLES, "The round's statement: a line for each binding settlement, and their total")
  @Returns(statementSchema)
  getStatement(
    @Caller() caller: Identity,
    @IdOf('round') id: string,
    @Whose() query: StatementQuery,
  ): Promise<Statement> {
    return this.statements.statement(caller, id, query);
  }

  @Get('statement.csv')
  @Allow(ALL_ROLES, "The round's statement")
  @ReturnsCsv()
  async getStatementCsv(
    @Caller() caller: Identity,
    @IdOf('round') id: string,
    @Whose() query: StatementQuery,
  ): Promise<StreamableFile> {
    return download(`statement-${id}.csv`, statementCsv(await this.statements.statement(caller, id, query)));
  }

  @Get('settlements/:settlementId/statement')
  @Allow(ALL_ROLES, "A binding settlement's statement")
  @Returns(statementSchema)
  getStretchStatement(
    @Caller() caller: Identity,
    @IdOf('round') roundId: string,
    @SettlementId() id: string,
    @Whose() query: StatementQuery,
  ): Promise<Statement> {
    return this.statements.statement(caller, roundId, query, id);
  }

  @Get('settlements/:settlementId/statement.csv')
  @Allow(ALL_ROLES, "A binding settlement's statement")
  @ReturnsCsv()
  async getStretchStatementCsv(
    @Caller() caller: Identity,
    @IdOf('round') roundId: string,
    @SettlementId() id: string,
    @Whose() query: StatementQuery,
  ): Promise<StreamableFile> {
    return download(
      `statement-${id}.csv`,
      statementCsv(await this.statements.statement(caller, roundId, query, id)),
    );
  }
}
