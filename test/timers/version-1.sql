-- A database as the first release wrote it. Every later release must open it, so this file never changes.
CREATE TABLE heddle_timers_schema (version INTEGER NOT NULL);
CREATE TABLE heddle_timers (
  serial INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  bean TEXT NOT NULL,
  method TEXT,
  info TEXT,
  repeat TEXT,
  due INTEGER NOT NULL,
  wake INTEGER,
  attempts INTEGER NOT NULL,
  failure TEXT,
  kept INTEGER NOT NULL
);
CREATE INDEX heddle_timers_by_wake ON heddle_timers (wake);
CREATE INDEX heddle_timers_by_bean ON heddle_timers (bean, method);
INSERT INTO heddle_timers_schema VALUES (1);
INSERT INTO heddle_timers VALUES (1, 'e9f3de33-7d9c-81fb-81f9-84f28a4edd1a', 'report', 'send', '"daily"', '{"calendar":{"version":1,"when":{"second":"0","minute":"0","hour":"3","dayOfMonth":"*","month":"*","dayOfWeek":"*","year":"*"},"timezone":"UTC"}}', 1925002800000, 1925002800000, 0, NULL, 0);
INSERT INTO heddle_timers VALUES (2, '1ea13dd4-15bd-8476-88a7-e42d94dc7713', 'report', 'send', '"last"', '{"calendar":{"version":1,"when":{"second":"0","minute":"0","hour":"0","dayOfMonth":"2","month":"1","dayOfWeek":"*","year":"2031"},"timezone":"UTC"}}', 1925078400000, 1925078400000, 0, NULL, 0);
INSERT INTO heddle_timers VALUES (3, '0e49d2fb-992e-47a4-96cc-d9de125f934d', 'reminders', NULL, '"kept"', NULL, 1924992000000, NULL, 0, 'Error: no luck', 1);
INSERT INTO heddle_timers VALUES (4, '83978806-94bc-4196-8c03-4666328efc50', 'reminders', NULL, '{"order":7}', NULL, 1924992060000, 1924992060000, 0, NULL, 0);
INSERT INTO heddle_timers VALUES (5, '0a5c7466-4670-4a6b-a1db-6e0d0c26f7f0', 'reminders', NULL, '"interval"', '{"every":7200000}', 1924995600000, 1924995600000, 0, NULL, 0);
INSERT INTO heddle_timers VALUES (6, 'a6d5e24a-6580-4234-b82b-3673b763a905', 'reminders', NULL, '"calendar"', '{"calendar":{"version":1,"when":"0 9 * * 1","timezone":"UTC"}}', 1925456400000, 1925456400000, 0, NULL, 0);
