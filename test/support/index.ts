// LENH_TEST_LOGS=1 shows the logs of every process that a test starts.
export * from './cleanup.js';
export * from './client.js';
export * from './http.js';
export * from './lenh.js';
export * from './operator.js';
export * from './processes.js';
export * from './servers.js';
export * from './users.js';
