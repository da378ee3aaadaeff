import type { MigrationInterface, QueryRunner } from 'typeorm';

export class MappingTable1797724800500 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(
      'CREATE TABLE file_mappings (name text COLLATE "C" PRIMARY KEY, rules json NOT NULL)',
    );
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE file_mappings');
  }
}
