
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.access_keys (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    sequence bigint NOT NULL,
    name text NOT NULL,
    scope text NOT NULL,
    sha256 text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT access_keys_scope_check CHECK ((scope = ANY (ARRAY['predict'::text, 'read'::text, 'write'::text, 'admin'::text])))
);
ALTER TABLE public.access_keys ALTER COLUMN sequence ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.access_keys_sequence_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.alias_moves (
    sequence bigint NOT NULL,
    name text NOT NULL,
    alias text NOT NULL,
    version integer,
    reason text NOT NULL,
    moved_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.alias_moves ALTER COLUMN sequence ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.alias_moves_sequence_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.dataset_versions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    version integer NOT NULL,
    row_count bigint NOT NULL,
    fields json NOT NULL,
    columns json NOT NULL,
    warnings json NOT NULL,
    source json NOT NULL,
    parquet json NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.drift_baselines (
    version_id uuid NOT NULL,
    baseline json NOT NULL
);
CREATE TABLE public.drift_counts (
    version_id uuid NOT NULL,
    hour timestamp with time zone NOT NULL,
    sampled integer NOT NULL,
    counts integer[] NOT NULL
);
CREATE TABLE public.jobs (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    sequence bigint NOT NULL,
    kind text NOT NULL,
    state text DEFAULT 'queued'::text NOT NULL,
    subject text NOT NULL,
    input json NOT NULL,
    dataset_ids uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    progress json DEFAULT '{"fraction": 0, "message": "queued"}'::json NOT NULL,
    result json,
    error json,
    run integer DEFAULT 0 NOT NULL,
    strikes integer DEFAULT 0 NOT NULL,
    request_id text,
    idempotency_key text,
    fingerprint text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    parent_id uuid,
    CONSTRAINT jobs_state_check CHECK ((state = ANY (ARRAY['queued'::text, 'running'::text, 'succeeded'::text, 'failed'::text, 'cancelled'::text])))
);
ALTER TABLE public.jobs ALTER COLUMN sequence ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.jobs_sequence_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.kysely_migration (
    name character varying(255) NOT NULL,
    "timestamp" character varying(255) NOT NULL
);
CREATE TABLE public.kysely_migration_lock (
    id character varying(255) NOT NULL,
    is_locked integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.lookup_rows (
    lookup_id uuid NOT NULL,
    key_hash uuid NOT NULL,
    "position" integer NOT NULL,
    item text NOT NULL
);
CREATE TABLE public.lookups (
    id uuid NOT NULL,
    name text NOT NULL,
    dataset text NOT NULL,
    key text NOT NULL,
    key_type text NOT NULL,
    row_count bigint NOT NULL,
    published_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.loose_objects (
    key text NOT NULL,
    job_id uuid,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.model_aliases (
    name text NOT NULL,
    alias text NOT NULL,
    version_id uuid NOT NULL
);
CREATE TABLE public.model_versions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    version integer NOT NULL,
    file json NOT NULL,
    training json,
    dataset text,
    evaluator json,
    inputs json NOT NULL,
    stages json NOT NULL,
    metrics json NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    tuning json,
    seen_rows json DEFAULT '[]'::json NOT NULL,
    updated_from integer
);
CREATE TABLE public.pipelines (
    name text NOT NULL,
    stages json NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.schedules (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    cron text NOT NULL,
    timezone text NOT NULL,
    promote text NOT NULL,
    next_run_at timestamp with time zone NOT NULL,
    last_job_id uuid,
    tried_sha256 text
);
CREATE TABLE public.version_counters (
    kind text NOT NULL,
    name text NOT NULL,
    last_version integer NOT NULL
);
INSERT INTO public.access_keys OVERRIDING SYSTEM VALUE VALUES ('8905dea8-fc92-401e-b3fe-d542e6add35f', 1, 'checkout', 'predict', 'a4a7946d331f0a4f2bc39ab64b9ddb7a19fcc41d92b05558231ed190b187d120', '2026-12-24 17:49:46.639127+00');
INSERT INTO public.alias_moves OVERRIDING SYSTEM VALUE VALUES (1, 'plans', 'live', 1, 'first version', '2026-12-24 17:49:44.947204+00');
INSERT INTO public.alias_moves OVERRIDING SYSTEM VALUE VALUES (2, 'plans', 'staging', 1, 'set by request', '2026-12-24 17:49:45.546926+00');
INSERT INTO public.alias_moves OVERRIDING SYSTEM VALUE VALUES (3, 'plans', 'staging', 2, 'set by request', '2026-12-24 17:49:45.600426+00');
INSERT INTO public.alias_moves OVERRIDING SYSTEM VALUE VALUES (4, 'tuned', 'live', 1, 'first version', '2026-12-24 17:49:45.907299+00');
INSERT INTO public.alias_moves OVERRIDING SYSTEM VALUE VALUES (5, 'tuned', 'live', 2, 'an online update of tuned@1', '2026-12-24 17:49:46.090964+00');
INSERT INTO public.alias_moves OVERRIDING SYSTEM VALUE VALUES (6, 'imported', 'live', 1, 'first version', '2026-12-24 17:49:46.570562+00');
INSERT INTO public.dataset_versions VALUES ('76305fd1-51c3-47d3-87cb-0b253241a56a', 'plans', 1, 16, '[{"name":"plan","type":"string"},{"name":"calls","type":"long"},{"name":"outcome","type":"string"}]', '[{"name":"plan","type":"string","count":16,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"basic","max":"plus","topValues":[{"value":"basic","count":12},{"value":"plus","count":4}]},{"name":"calls","type":"long","count":16,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":0.25,"stddev":0.4472135954999579,"min":0,"max":1,"histogram":{"edges":[0,1,2],"counts":[12,4]}},{"name":"outcome","type":"string","count":16,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"leaves","max":"stays","topValues":[{"value":"stays","count":9},{"value":"leaves","count":7}]}]', '[]', '{"type":"upload","files":[{"name":"upload","object":{"key":"uploads/aeeda3ef-d9e9-4bf2-acdd-3948cefd09f8","size":246,"sha256":"c9de61ebb396c152f650a66dd444d5cbf0a9b20108c056858ed80bae360d2145"}}],"options":{}}', '{"key":"datasets/cf5dbc5d-e5ea-4c7a-8a2e-4f4bb6a8e245","size":422,"sha256":"7419c1688dd556de0f3061bfa772cc61ed734c94e09b6c574846a18890e7b4c4"}', '2026-12-24 17:49:31.420704+00');
INSERT INTO public.dataset_versions VALUES ('52d3f52e-a67e-4c7e-8c2a-3c0de38d80ab', 'plans', 2, 32, '[{"name":"plan","type":"string"},{"name":"calls","type":"long"},{"name":"outcome","type":"string"}]', '[{"name":"plan","type":"string","count":32,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"basic","max":"plus","topValues":[{"value":"basic","count":24},{"value":"plus","count":8}]},{"name":"calls","type":"long","count":32,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":0.25,"stddev":0.43994134506405985,"min":0,"max":1,"histogram":{"edges":[0,1,2],"counts":[24,8]}},{"name":"outcome","type":"string","count":32,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"leaves","max":"stays","topValues":[{"value":"stays","count":18},{"value":"leaves","count":14}]}]', '[]', '{"type":"upload","files":[{"name":"rows.json","object":{"key":"uploads/09e2b9cf-3e80-4c12-ae1d-3323e8d6136f","size":724,"sha256":"b65762a1920cf80b60a33949138ebcc8d62678597e0f5bc24dd3b4cf90ba53e2"}}],"options":{},"appendedTo":"plans@1"}', '{"key":"datasets/51daacea-0fc9-437f-80a5-36e8d0fb7c6b","size":732,"sha256":"9f353a97efc9d39d0f21779b06519daecaf6b1732f18727d6d2d0805e6ce89fc"}', '2026-12-24 17:49:32.322311+00');
INSERT INTO public.dataset_versions VALUES ('44db33cc-fc0a-4df6-84e9-136ca05bcffb', 'kinds', 1, 2, '[{"name":"number","type":"double"},{"name":"id","type":"long"},{"name":"flag","type":"boolean"},{"name":"이름","type":"string"},{"name":"day","type":"date"},{"name":"at","type":"timestamp"},{"name":"vector","type":"vector","size":2},{"name":"list","type":"array<string>"}]', '[{"name":"number","type":"double","count":1,"missing":1,"distinct":1,"distinctIsApproximate":false,"mean":0.1,"stddev":null,"min":0.1,"max":0.1,"histogram":{"edges":[0.1,0.1],"counts":[1]}},{"name":"id","type":"long","count":2,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":4503599627370500,"stddev":6369051672525768,"min":7,"max":"9007199254740993","histogram":{"edges":[0,500000000000000,1000000000000000,1500000000000000,2000000000000000,2500000000000000,3000000000000000,3500000000000000,4000000000000000,4500000000000000,5000000000000000,5500000000000000,6000000000000000,6500000000000000,7000000000000000,7500000000000000,8000000000000000,8500000000000000,9000000000000000,"9500000000000000"],"counts":[1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1]}},{"name":"flag","type":"boolean","count":2,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":false,"max":true,"topValues":[{"value":false,"count":1},{"value":true,"count":1}]},{"name":"이름","type":"string","count":1,"missing":1,"distinct":1,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"a \"b\", c","max":"a \"b\", c","topValues":[{"value":"a \"b\", c","count":1}]},{"name":"day","type":"date","count":2,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"1969-12-31","max":"2024-02-29","histogram":{"edges":["1967-04-07","1970-01-01","1972-09-27","1975-06-24","1978-03-20","1980-12-14","1983-09-10","1986-06-06","1989-03-02","1991-11-27","1994-08-23","1997-05-19","2000-02-13","2002-11-09","2005-08-05","2008-05-01","2011-01-26","2013-10-22","2016-07-18","2019-04-14","2022-01-08","2024-10-04"],"counts":[1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1]}},{"name":"at","type":"timestamp","count":1,"missing":1,"distinct":1,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"2024-02-29T12:30:00Z","max":"2024-02-29T12:30:00Z","histogram":{"edges":["2024-02-29T12:30:00Z","2024-02-29T12:30:00Z"],"counts":[1]}},{"name":"vector","type":"vector","size":2,"count":2,"missing":0,"distinct":null,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":null,"max":null},{"name":"list","type":"array<string>","count":2,"missing":0,"distinct":null,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":null,"max":null}]', '[]', '{"type":"upload","files":[{"name":"rows.json","object":{"key":"uploads/2ee5f031-b305-4111-988a-286191b0fb81","size":263,"sha256":"df5145881496f8a0e3a111eef0a5cf0ab437526b28ddcd78887bd081ac89326e"}}],"options":{"types":{"id":"long","day":"date","at":"timestamp","vector":"vector"}}}', '{"key":"datasets/f0f295bc-350e-4a4d-bfa1-377422b63c95","size":1508,"sha256":"5b544fcbc736b792d79c0730b68e50bd58ee989a19fc0a590215a2f19d05efe9"}', '2026-12-24 17:49:34.004746+00');
INSERT INTO public.dataset_versions VALUES ('2b8dfc33-ffca-4a8b-bb25-119925cc6232', 'basic', 1, 24, '[{"name":"plan","type":"string"},{"name":"calls","type":"long"},{"name":"outcome","type":"string"}]', '[{"name":"plan","type":"string","count":24,"missing":0,"distinct":1,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"basic","max":"basic","topValues":[{"value":"basic","count":24}]},{"name":"calls","type":"long","count":24,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":0.3333333333333333,"stddev":0.48154341234307685,"min":0,"max":1,"histogram":{"edges":[0,1,2],"counts":[16,8]}},{"name":"outcome","type":"string","count":24,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"leaves","max":"stays","topValues":[{"value":"stays","count":14},{"value":"leaves","count":10}]}]', '[]', '{"type":"sql","sql":"FROM plans WHERE plan = ''basic''","tables":[["plans","plans@2"]]}', '{"key":"datasets/ad7727ad-4162-426c-b292-f82f8b54d042","size":714,"sha256":"24efce38b62dad7966307a72e49fe1d7ed5a856d73595f0b46cbb612aa3d656b"}', '2026-12-24 17:49:43.212182+00');
INSERT INTO public.drift_baselines VALUES ('b7dd1216-313a-4d66-89d6-8d16011d35d9', '[{"input":"plan","binning":{"categories":["basic","plus"]},"labels":["basic","plus","(other)","(missing)"],"counts":[24,8,0,0]},{"input":"calls","binning":{"categories":[0,1]},"labels":["0","1","(other)","(missing)"],"counts":[24,8,0,0]}]');
INSERT INTO public.drift_baselines VALUES ('dc24b874-04a1-4994-8d4f-83dee8ecacff', '[{"input":"plan","binning":{"categories":["basic","plus"]},"labels":["basic","plus","(other)","(missing)"],"counts":[24,8,0,0]},{"input":"calls","binning":{"categories":[0,1]},"labels":["0","1","(other)","(missing)"],"counts":[24,8,0,0]}]');
INSERT INTO public.drift_baselines VALUES ('3fc976bc-b7bd-441b-8f7e-cb72ee7791ea', '[{"input":"plan","binning":{"categories":["basic","plus"]},"labels":["basic","plus","(other)","(missing)"],"counts":[24,8,0,0]},{"input":"calls","binning":{"categories":[0,1]},"labels":["0","1","(other)","(missing)"],"counts":[24,8,0,0]}]');
INSERT INTO public.drift_baselines VALUES ('a17c72e5-47c6-4eae-b643-71404590af89', '[{"input":"plan","binning":{"categories":["basic","plus"]},"labels":["basic","plus","(other)","(missing)"],"counts":[24,8,0,0]},{"input":"calls","binning":{"categories":[0,1]},"labels":["0","1","(other)","(missing)"],"counts":[24,8,0,0]}]');
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('dcc95ad9-2b04-42b7-95c2-8a89812c0447', 5, 'lookup', 'succeeded', 'by-plan', '{"name":"by-plan","dataset":"plans@1","key":"plan","keyType":"string"}', '{76305fd1-51c3-47d3-87cb-0b253241a56a}', '{"fraction":1,"message":"done"}', '{"name":"by-plan","dataset":"plans@1","key":"plan","keyType":"string","rowCount":16,"publishedAt":"2026-12-24T17:49:43.460Z"}', NULL, 1, 1, '9609221c-9a50-4e73-945c-1187a06b5ba4', NULL, '158ba5e044dc00f9dadeb138a5b2d72a3b806b7d4a3bf872b0a2277599903bd5', '2026-12-24 17:49:43.256634+00', '2026-12-24 17:49:43.318162+00', '2026-12-24 17:49:43.364223+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('7e454825-58d9-4f24-8665-13bd298153b4', 1, 'ingest', 'succeeded', 'plans', '{"name":"plans","source":{"type":"upload","files":[{"name":"upload","object":{"key":"uploads/aeeda3ef-d9e9-4bf2-acdd-3948cefd09f8","size":246,"sha256":"c9de61ebb396c152f650a66dd444d5cbf0a9b20108c056858ed80bae360d2145"}}],"options":{}}}', '{}', '{"fraction":1,"message":"done"}', '{"dataset":"plans@1","rowCount":16,"columns":[{"name":"plan","type":"string","count":16,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"basic","max":"plus","topValues":[{"value":"basic","count":12},{"value":"plus","count":4}]},{"name":"calls","type":"long","count":16,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":0.25,"stddev":0.4472135954999579,"min":0,"max":1,"histogram":{"edges":[0,1,2],"counts":[12,4]}},{"name":"outcome","type":"string","count":16,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"leaves","max":"stays","topValues":[{"value":"stays","count":9},{"value":"leaves","count":7}]}],"warnings":[]}', NULL, 1, 1, '26a90433-9f64-4c9b-842e-04bff75a7eb5', NULL, 'ceca6308791879fee62ed8f368227b46f7d42c29bab4344435421b9482aaa101', '2026-12-24 17:49:17.176554+00', '2026-12-24 17:49:17.357471+00', '2026-12-24 17:49:31.420704+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('f47846e3-717f-47f2-a57f-53f27f6ff5b1', 4, 'ingest', 'succeeded', 'basic', '{"name":"basic","source":{"type":"sql","sql":"FROM plans WHERE plan = ''basic''","tables":[["plans","plans@2"]]}}', '{52d3f52e-a67e-4c7e-8c2a-3c0de38d80ab}', '{"fraction":1,"message":"done"}', '{"dataset":"basic@1","rowCount":24,"columns":[{"name":"plan","type":"string","count":24,"missing":0,"distinct":1,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"basic","max":"basic","topValues":[{"value":"basic","count":24}]},{"name":"calls","type":"long","count":24,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":0.3333333333333333,"stddev":0.48154341234307685,"min":0,"max":1,"histogram":{"edges":[0,1,2],"counts":[16,8]}},{"name":"outcome","type":"string","count":24,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"leaves","max":"stays","topValues":[{"value":"stays","count":14},{"value":"leaves","count":10}]}],"warnings":[]}', NULL, 1, 1, '2649506a-0744-4c84-9f0e-ec0396ef9ae4', NULL, '6b5b102a312b1216238bc817b6b5c6bd26372f43d646cfe3737b251451e927ef', '2026-12-24 17:49:38.126314+00', '2026-12-24 17:49:38.173956+00', '2026-12-24 17:49:43.212182+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('53816ded-71e5-4a86-bf21-e1959988ee7c', 3, 'ingest', 'succeeded', 'kinds', '{"name":"kinds","source":{"type":"upload","files":[{"name":"rows.json","object":{"key":"uploads/2ee5f031-b305-4111-988a-286191b0fb81","size":263,"sha256":"df5145881496f8a0e3a111eef0a5cf0ab437526b28ddcd78887bd081ac89326e"}}],"options":{"types":{"id":"long","day":"date","at":"timestamp","vector":"vector"}}}}', '{}', '{"fraction":1,"message":"done"}', '{"dataset":"kinds@1","rowCount":2,"columns":[{"name":"number","type":"double","count":1,"missing":1,"distinct":1,"distinctIsApproximate":false,"mean":0.1,"stddev":null,"min":0.1,"max":0.1,"histogram":{"edges":[0.1,0.1],"counts":[1]}},{"name":"id","type":"long","count":2,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":4503599627370500,"stddev":6369051672525768,"min":7,"max":"9007199254740993","histogram":{"edges":[0,500000000000000,1000000000000000,1500000000000000,2000000000000000,2500000000000000,3000000000000000,3500000000000000,4000000000000000,4500000000000000,5000000000000000,5500000000000000,6000000000000000,6500000000000000,7000000000000000,7500000000000000,8000000000000000,8500000000000000,9000000000000000,"9500000000000000"],"counts":[1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1]}},{"name":"flag","type":"boolean","count":2,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":false,"max":true,"topValues":[{"value":false,"count":1},{"value":true,"count":1}]},{"name":"이름","type":"string","count":1,"missing":1,"distinct":1,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"a \"b\", c","max":"a \"b\", c","topValues":[{"value":"a \"b\", c","count":1}]},{"name":"day","type":"date","count":2,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"1969-12-31","max":"2024-02-29","histogram":{"edges":["1967-04-07","1970-01-01","1972-09-27","1975-06-24","1978-03-20","1980-12-14","1983-09-10","1986-06-06","1989-03-02","1991-11-27","1994-08-23","1997-05-19","2000-02-13","2002-11-09","2005-08-05","2008-05-01","2011-01-26","2013-10-22","2016-07-18","2019-04-14","2022-01-08","2024-10-04"],"counts":[1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1]}},{"name":"at","type":"timestamp","count":1,"missing":1,"distinct":1,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"2024-02-29T12:30:00Z","max":"2024-02-29T12:30:00Z","histogram":{"edges":["2024-02-29T12:30:00Z","2024-02-29T12:30:00Z"],"counts":[1]}},{"name":"vector","type":"vector","size":2,"count":2,"missing":0,"distinct":null,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":null,"max":null},{"name":"list","type":"array<string>","count":2,"missing":0,"distinct":null,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":null,"max":null}],"warnings":[]}', NULL, 1, 1, '4e4f6fd7-bb6c-4d67-b001-519168b48605', NULL, '4566afb76a2771020107ff507a05e41d950578a09072c95d413bc78ea689e58f', '2026-12-24 17:49:33.193974+00', '2026-12-24 17:49:33.250752+00', '2026-12-24 17:49:34.004746+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('98b2733b-d4f6-4c38-8733-0fb557ecf274', 2, 'ingest', 'succeeded', 'plans', '{"name":"plans","append":true,"source":{"type":"upload","files":[{"name":"rows.json","object":{"key":"uploads/09e2b9cf-3e80-4c12-ae1d-3323e8d6136f","size":724,"sha256":"b65762a1920cf80b60a33949138ebcc8d62678597e0f5bc24dd3b4cf90ba53e2"}}],"options":{}}}', '{76305fd1-51c3-47d3-87cb-0b253241a56a}', '{"fraction":1,"message":"done"}', '{"dataset":"plans@2","rowCount":32,"columns":[{"name":"plan","type":"string","count":32,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"basic","max":"plus","topValues":[{"value":"basic","count":24},{"value":"plus","count":8}]},{"name":"calls","type":"long","count":32,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":0.25,"stddev":0.43994134506405985,"min":0,"max":1,"histogram":{"edges":[0,1,2],"counts":[24,8]}},{"name":"outcome","type":"string","count":32,"missing":0,"distinct":2,"distinctIsApproximate":false,"mean":null,"stddev":null,"min":"leaves","max":"stays","topValues":[{"value":"stays","count":18},{"value":"leaves","count":14}]}],"warnings":[]}', NULL, 1, 1, 'd0b81f37-eba3-41e5-8e06-90d3116652cc', NULL, 'f64cfdcc20a25dfbc252102c4db48817d67f6504f4c16d1e0e9ad0d75d2398b1', '2026-12-24 17:49:31.657392+00', '2026-12-24 17:49:31.831781+00', '2026-12-24 17:49:32.322311+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('b2c6d06a-dda1-4724-85b1-dc58255be054', 6, 'training', 'succeeded', 'plans', '{"request":{"model":"plans","dataset":"plans","pipeline":{"stages":[{"type":"StringIndexer","id":"plans","inputCol":"plan","outputCol":"planIndex"},{"type":"StringIndexer","id":"outcomes","inputCol":"outcome","outputCol":"label"},{"type":"VectorAssembler","inputCols":["planIndex","calls"],"outputCol":"features"},{"type":"LogisticRegression","tol":1e-14}]},"promote":"if-first","backend":"local"},"dataset":"plans@2"}', '{52d3f52e-a67e-4c7e-8c2a-3c0de38d80ab}', '{"fraction":1,"message":"done"}', '{"model":"plans@1","live":true,"promotion":"first version","metrics":{"train":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}},"timings":{"loadMs":1075.8,"fitMs":35.6,"evaluateMs":6.8,"saveMs":109.1}}', NULL, 1, 1, '400dd8cf-923c-44e4-9271-40da20248c2c', NULL, 'ad69d1d4c102859375238a2c0aef897f1d66d995303b9ba1bb625d44eaf9262f', '2026-12-24 17:49:43.583324+00', '2026-12-24 17:49:43.677421+00', '2026-12-24 17:49:44.947204+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('8a47a13d-0ed9-4da2-950c-884bb41c1b0a', 9, 'training', 'succeeded', 'tuned', '{"request":{"model":"tuned","dataset":"plans","pipeline":{"stages":[{"type":"RFormula","formula":"outcome ~ plan + calls"},{"type":"LogisticRegression","tol":1e-14}]},"tuning":{"type":"CrossValidator","grid":{"LogisticRegression.regParam":[0.1,1]},"numFolds":2,"seed":1},"promote":"if-first","backend":"local"},"dataset":"plans@2"}', '{52d3f52e-a67e-4c7e-8c2a-3c0de38d80ab}', '{"fraction":1,"message":"done"}', '{"model":"tuned@1","live":true,"promotion":"first version","metrics":{"train":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}},"timings":{"loadMs":48.1,"fitMs":38.6,"evaluateMs":2.8,"saveMs":95.2}}', NULL, 1, 1, 'f454119e-b00f-483a-acc7-59d978b26362', NULL, 'f86f7608f5b390a4a38bc7cf46f1987e4c3ba4c39587f5f7a8b8b3a380786ae5', '2026-12-24 17:49:45.678585+00', '2026-12-24 17:49:45.710607+00', '2026-12-24 17:49:45.907299+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('395f967d-4c9b-493d-91e6-5792e7c4eef3', 13, 'ingest', 'queued', 'late', '{"name":"late","source":{"type":"upload","files":[{"name":"upload","object":{"key":"uploads/49c99794-f942-4987-91f3-bd8b2f73a66b","size":246,"sha256":"c9de61ebb396c152f650a66dd444d5cbf0a9b20108c056858ed80bae360d2145"}}],"options":{}}}', '{}', '{"fraction": 0, "message": "queued"}', NULL, NULL, 0, 0, '0019f148-7d32-40b3-ae79-ca8bea86f55f', NULL, '40a9d9cbaa96947b53eec77a9a0b7357080f6fc11e412538d1296ec5f1b4b11e', '2026-12-24 17:49:48.23403+00', NULL, NULL, NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('9f7beb1c-4b99-48a7-8efe-d2bed238c599', 7, 'training', 'succeeded', 'plans', '{"request":{"model":"plans","dataset":"plans","pipeline":{"stages":[{"type":"StringIndexer","id":"plans","inputCol":"plan","outputCol":"planIndex"},{"type":"StringIndexer","id":"outcomes","inputCol":"outcome","outputCol":"label"},{"type":"VectorAssembler","inputCols":["planIndex","calls"],"outputCol":"features"},{"type":"LogisticRegression","tol":1e-14,"regParam":1}]},"promote":"if-first","backend":"local"},"dataset":"plans@2"}', '{52d3f52e-a67e-4c7e-8c2a-3c0de38d80ab}', '{"fraction":1,"message":"done"}', '{"model":"plans@2","live":false,"promotion":"plans@1 stays live, as promote is \"if-first\"","metrics":{"train":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}},"timings":{"loadMs":3.6,"fitMs":8.4,"evaluateMs":0.9,"saveMs":89.8}}', NULL, 1, 1, '4d39ccab-44f5-49e4-956f-e5e76ab6899c', NULL, '9205e601ea7713c6501d1f32fd4f8b27584235f9b7257bb09372fea5448ba178', '2026-12-24 17:49:45.024024+00', '2026-12-24 17:49:45.085612+00', '2026-12-24 17:49:45.187282+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('5257ca8f-4265-4d50-97ef-3c5cc50516d9', 8, 'training', 'succeeded', 'plans', '{"request":{"model":"plans","dataset":"plans","pipeline":{"stages":[{"type":"StringIndexer","id":"plans","inputCol":"plan","outputCol":"planIndex"},{"type":"StringIndexer","id":"outcomes","inputCol":"outcome","outputCol":"label"},{"type":"VectorAssembler","inputCols":["planIndex","calls"],"outputCol":"features"},{"type":"LogisticRegression","tol":1e-14}]},"promote":"if-first","backend":"local"},"dataset":"plans@2"}', '{52d3f52e-a67e-4c7e-8c2a-3c0de38d80ab}', '{"fraction":1,"message":"done"}', '{"model":"plans@3","live":false,"promotion":"plans@1 stays live, as promote is \"if-first\"","metrics":{"train":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}},"timings":{"loadMs":5.5,"fitMs":4.5,"evaluateMs":1,"saveMs":98.5}}', NULL, 1, 1, '2bbf03df-b2a4-42ef-bab4-70a841641421', NULL, 'ad69d1d4c102859375238a2c0aef897f1d66d995303b9ba1bb625d44eaf9262f', '2026-12-24 17:49:45.245177+00', '2026-12-24 17:49:45.284997+00', '2026-12-24 17:49:45.399361+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('4b39061e-34fb-48af-8e05-31f5723330ae', 10, 'update', 'succeeded', 'tuned', '{"model":"tuned","rows":{"key":"uploads/adad115a-fa62-483e-a4f3-d47b7e24f817","size":724,"sha256":"b65762a1920cf80b60a33949138ebcc8d62678597e0f5bc24dd3b4cf90ba53e2"},"absent":"error","options":{"stepSize":0.01,"decayFactor":1,"timeUnit":"batches"}}', '{}', '{"fraction":1,"message":"done"}', '{"model":"tuned@2","live":true,"promotion":"an online update of tuned@1","metrics":{"train":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}},"rowCount":16,"metricsBefore":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}}', NULL, 1, 1, '74fea3c0-cae9-4f21-a756-23103d2e93c4', NULL, 'fe742dd5f60fd2e2592212d680baad74034821140a746ca5e018dccace0ecd22', '2026-12-24 17:49:45.986107+00', '2026-12-24 17:49:46.023308+00', '2026-12-24 17:49:46.090964+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('abcfbb1a-c40c-4657-accc-f42c771b89e9', 11, 'import', 'succeeded', 'imported', '{"promote":"if-first","model":"imported","file":{"key":"uploads/60b40e56-dbd7-47a4-875c-da9e3c4cc2f6","size":1218,"sha256":"833ed462836625d590410d5f78a71f00ec21bafa5a8643af5469ead24d8547c6"}}', '{}', '{"fraction":1,"message":"done"}', '{"model":"imported@1","live":true,"promotion":"first version","metrics":{},"timings":{"loadMs":94.3,"fitMs":0,"evaluateMs":0,"saveMs":80},"format":"pipefit","warnings":[]}', NULL, 1, 1, 'd20f8fdc-4a43-43b7-b35e-b6ff59bf1094', NULL, 'c951b4f55449063a213ab4a1825b72023f61b6220074ffab26e04d1ff340d602', '2026-12-24 17:49:46.363833+00', '2026-12-24 17:49:46.396059+00', '2026-12-24 17:49:46.570562+00', NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES ('53f8df1f-a7f4-4089-a704-2f46256943fe', 12, 'training', 'running', 'late', '{"request":{"model":"late","dataset":"plans@1","pipeline":{"stages":[{"type":"RFormula","formula":"outcome ~ plan + calls"},{"type":"LogisticRegression","tol":1e-14}]},"promote":"if-first","backend":"local"},"dataset":"plans@1"}', '{76305fd1-51c3-47d3-87cb-0b253241a56a}', '{"fraction":0,"message":"loading rows"}', NULL, NULL, 1, 1, 'de2f86a4-b77c-415e-b210-fdfedd3652a5', NULL, '0fda74d1b6a34c96530edf87bcaca72a6863f4f9ed363ed36200cb6b0ff3272a', '2026-12-24 17:49:47.914874+00', '2026-12-24 17:49:47.962778+00', NULL, NULL);
INSERT INTO public.kysely_migration VALUES ('001-core', '2026-12-24T17:49:15.037Z');
INSERT INTO public.kysely_migration VALUES ('002-tuning', '2026-12-24T17:49:15.090Z');
INSERT INTO public.kysely_migration VALUES ('003-model-lifecycle', '2026-12-24T17:49:15.152Z');
INSERT INTO public.kysely_migration VALUES ('004-drift', '2026-12-24T17:49:15.196Z');
INSERT INTO public.kysely_migration_lock VALUES ('migration_lock', 0);
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 0, '{"plan":"basic","calls":0,"outcome":"leaves"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 1, '{"plan":"basic","calls":0,"outcome":"leaves"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 2, '{"plan":"basic","calls":0,"outcome":"stays"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 3, '{"plan":"basic","calls":0,"outcome":"stays"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 4, '{"plan":"basic","calls":0,"outcome":"stays"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 5, '{"plan":"basic","calls":0,"outcome":"stays"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 6, '{"plan":"basic","calls":0,"outcome":"stays"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 7, '{"plan":"basic","calls":0,"outcome":"stays"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', 'b917f4e8-4c4f-fd77-e754-bc73c9672b37', 8, '{"plan":"plus","calls":0,"outcome":"leaves"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', 'b917f4e8-4c4f-fd77-e754-bc73c9672b37', 9, '{"plan":"plus","calls":0,"outcome":"leaves"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', 'b917f4e8-4c4f-fd77-e754-bc73c9672b37', 10, '{"plan":"plus","calls":0,"outcome":"stays"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', 'b917f4e8-4c4f-fd77-e754-bc73c9672b37', 11, '{"plan":"plus","calls":0,"outcome":"stays"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 12, '{"plan":"basic","calls":1,"outcome":"leaves"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 13, '{"plan":"basic","calls":1,"outcome":"leaves"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 14, '{"plan":"basic","calls":1,"outcome":"leaves"}');
INSERT INTO public.lookup_rows VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', '09af1c7e-d6df-48c2-1f1a-7e54f7baef84', 15, '{"plan":"basic","calls":1,"outcome":"stays"}');
INSERT INTO public.lookups VALUES ('39a549d8-b72e-488f-8348-82fb2e67698e', 'by-plan', 'plans@1', 'plan', 'string', 16, '2026-12-24 17:49:43.460305+00');
INSERT INTO public.loose_objects VALUES ('uploads/49c99794-f942-4987-91f3-bd8b2f73a66b', '395f967d-4c9b-493d-91e6-5792e7c4eef3', '2026-12-25 17:49:48.223337+00');
INSERT INTO public.model_aliases VALUES ('plans', 'live', 'b7dd1216-313a-4d66-89d6-8d16011d35d9');
INSERT INTO public.model_aliases VALUES ('plans', 'staging', 'dc24b874-04a1-4994-8d4f-83dee8ecacff');
INSERT INTO public.model_aliases VALUES ('tuned', 'live', 'a17c72e5-47c6-4eae-b643-71404590af89');
INSERT INTO public.model_aliases VALUES ('imported', 'live', '97665744-ff42-48d7-9e3f-b942fb4a236a');
INSERT INTO public.model_versions VALUES ('b7dd1216-313a-4d66-89d6-8d16011d35d9', 'plans', 1, '{"key":"models/b5ce0c50-c15f-4956-91be-ffad06aa9441","size":1591,"sha256":"501e3b4ce06dcb14bce4fc699443a2b49e12497e16590c8f5578564f92d19b51"}', '{"model":"plans","dataset":"plans","pipeline":{"stages":[{"type":"StringIndexer","id":"plans","inputCol":"plan","outputCol":"planIndex"},{"type":"StringIndexer","id":"outcomes","inputCol":"outcome","outputCol":"label"},{"type":"VectorAssembler","inputCols":["planIndex","calls"],"outputCol":"features"},{"type":"LogisticRegression","tol":1e-14}]},"promote":"if-first","backend":"local"}', 'plans@2', '{"type":"BinaryClassificationEvaluator","metricName":"areaUnderROC","rawPredictionCol":"rawPrediction","labelCol":"label","numBins":1000}', '[{"name":"plan","type":"string"},{"name":"calls","type":"long"}]', '[{"id":"plans","type":"StringIndexer","params":{"inputCol":"plan","outputCol":"planIndex","stringOrderType":"frequencyDesc","handleInvalid":"error"},"fitted":{"labelsArray":[["basic","plus"]]},"summary":null},{"id":"outcomes","type":"StringIndexer","params":{"inputCol":"outcome","outputCol":"label","stringOrderType":"frequencyDesc","handleInvalid":"error"},"fitted":{"labelsArray":[["stays","leaves"]]},"summary":null},{"id":"VectorAssembler","type":"VectorAssembler","params":{"inputCols":["planIndex","calls"],"outputCol":"features","handleInvalid":"error"},"fitted":{},"summary":null},{"id":"LogisticRegression","type":"LogisticRegression","params":{"featuresCol":"features","labelCol":"label","predictionCol":"prediction","rawPredictionCol":"rawPrediction","probabilityCol":"probability","regParam":0,"fitIntercept":true,"standardization":true,"maxIter":100,"tol":1e-14,"aggregationDepth":2,"maxBlockSizeInMB":0,"elasticNetParam":0,"family":"auto","threshold":0.5},"fitted":{"coefficients":[1.0986122989039553,2.1972245763409317],"intercept":-1.0986122928246458,"coefficientMatrix":[[1.0986122989039553,2.1972245763409317]],"interceptVector":[-1.0986122928246458],"numClasses":2,"numFeatures":2,"featureNames":["planIndex","calls"]},"summary":{"objectiveHistory":[0.6853142072764581,0.6045399144473176,0.5952040457934238,0.5950431018819579,0.5950381564058564,0.5950381536123359,0.5950381536042402,0.5950381536040926],"totalIterations":7,"labels":[0,1],"truePositiveRateByLabel":[0.6666666666666666,0.7142857142857143],"falsePositiveRateByLabel":[0.2857142857142857,0.3333333333333333],"precisionByLabel":[0.75,0.625],"recallByLabel":[0.6666666666666666,0.7142857142857143],"fMeasureByLabel":[0.7058823529411765,0.6666666666666666],"accuracy":0.6875,"weightedTruePositiveRate":0.6875,"weightedFalsePositiveRate":0.306547619047619,"weightedPrecision":0.6953125,"weightedRecall":0.6875,"weightedFMeasure":0.6887254901960784,"confusionMatrix":{"labels":["stays","leaves"],"counts":[[12,6],[4,10]]},"areaUnderROC":0.7222222222222223,"roc":{"FPR":[0,0.1111111111111111,0.3333333333333333,1,1],"TPR":[0,0.42857142857142855,0.7142857142857143,1,1]},"pr":{"recall":[0,0.42857142857142855,0.7142857142857143,1],"precision":[0.75,0.75,0.625,0.4375]},"precisionByThreshold":{"threshold":[0.749999999034033,0.5000000015198274,0.24999999922064953],"precision":[0.75,0.625,0.4375]},"recallByThreshold":{"threshold":[0.749999999034033,0.5000000015198274,0.24999999922064953],"recall":[0.42857142857142855,0.7142857142857143,1]},"fMeasureByThreshold":{"threshold":[0.749999999034033,0.5000000015198274,0.24999999922064953],"F-Measure":[0.5454545454545454,0.6666666666666666,0.6086956521739131]}}}]', '{"train":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}}', '2026-12-24 17:49:44.947204+00', NULL, '[{"key":"models/08fd4aff-455d-4fda-b03b-c76dab8cb796","size":256,"sha256":"1c9270dd495b2c56ee5aad27bf294ac03ce4d5320f64fd7871529e33d39992e7"}]', NULL);
INSERT INTO public.model_versions VALUES ('dc24b874-04a1-4994-8d4f-83dee8ecacff', 'plans', 2, '{"key":"models/02e7028a-efc2-4e12-982a-70bfe3e60bb4","size":1546,"sha256":"92dd24491bec78d7c00ab0bac42da8f5905e2efe9a2c691ae7491c65cbb6eb88"}', '{"model":"plans","dataset":"plans","pipeline":{"stages":[{"type":"StringIndexer","id":"plans","inputCol":"plan","outputCol":"planIndex"},{"type":"StringIndexer","id":"outcomes","inputCol":"outcome","outputCol":"label"},{"type":"VectorAssembler","inputCols":["planIndex","calls"],"outputCol":"features"},{"type":"LogisticRegression","tol":1e-14,"regParam":1}]},"promote":"if-first","backend":"local"}', 'plans@2', '{"type":"BinaryClassificationEvaluator","metricName":"areaUnderROC","rawPredictionCol":"rawPrediction","labelCol":"label","numBins":1000}', '[{"name":"plan","type":"string"},{"name":"calls","type":"long"}]', '[{"id":"plans","type":"StringIndexer","params":{"inputCol":"plan","outputCol":"planIndex","stringOrderType":"frequencyDesc","handleInvalid":"error"},"fitted":{"labelsArray":[["basic","plus"]]},"summary":null},{"id":"outcomes","type":"StringIndexer","params":{"inputCol":"outcome","outputCol":"label","stringOrderType":"frequencyDesc","handleInvalid":"error"},"fitted":{"labelsArray":[["stays","leaves"]]},"summary":null},{"id":"VectorAssembler","type":"VectorAssembler","params":{"inputCols":["planIndex","calls"],"outputCol":"features","handleInvalid":"error"},"fitted":{},"summary":null},{"id":"LogisticRegression","type":"LogisticRegression","params":{"featuresCol":"features","labelCol":"label","predictionCol":"prediction","rawPredictionCol":"rawPrediction","probabilityCol":"probability","regParam":1,"fitIntercept":true,"standardization":true,"maxIter":100,"tol":1e-14,"aggregationDepth":2,"maxBlockSizeInMB":0,"elasticNetParam":0,"family":"auto","threshold":0.5},"fitted":{"coefficients":[0.08668019950043206,0.33117208839207385],"intercept":-0.35673866206587185,"coefficientMatrix":[[0.08668019950043206,0.33117208839207385]],"interceptVector":[-0.35673866206587185],"numClasses":2,"numFeatures":2,"featureNames":["planIndex","calls"]},"summary":{"objectiveHistory":[0.6853142072764581,0.6717481032607376,0.6716984572149732,0.671698347775781,0.6716983279463148,0.6716983007842362,0.6716983003649889,0.6716983003649807],"totalIterations":7,"labels":[0,1],"truePositiveRateByLabel":[1,0],"falsePositiveRateByLabel":[1,0],"precisionByLabel":[0.5625,0],"recallByLabel":[1,0],"fMeasureByLabel":[0.72,0],"accuracy":0.5625,"weightedTruePositiveRate":0.5625,"weightedFalsePositiveRate":0.5625,"weightedPrecision":0.31640625,"weightedRecall":0.5625,"weightedFMeasure":0.40499999999999997,"confusionMatrix":{"labels":["stays","leaves"],"counts":[[18,0],[14,0]]},"areaUnderROC":0.7222222222222223,"roc":{"FPR":[0,0.1111111111111111,0.3333333333333333,1,1],"TPR":[0,0.42857142857142855,0.7142857142857143,1,1]},"pr":{"recall":[0,0.42857142857142855,0.7142857142857143,1],"precision":[0.75,0.75,0.625,0.4375]},"precisionByThreshold":{"threshold":[0.49360870471677265,0.432892742616263,0.41174927251272686],"precision":[0.75,0.625,0.4375]},"recallByThreshold":{"threshold":[0.49360870471677265,0.432892742616263,0.41174927251272686],"recall":[0.42857142857142855,0.7142857142857143,1]},"fMeasureByThreshold":{"threshold":[0.49360870471677265,0.432892742616263,0.41174927251272686],"F-Measure":[0.5454545454545454,0.6666666666666666,0.6086956521739131]}}}]', '{"train":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}}', '2026-12-24 17:49:45.187282+00', NULL, '[{"key":"models/c91895fd-4079-49fa-adfc-0f2ebdd27931","size":256,"sha256":"1c9270dd495b2c56ee5aad27bf294ac03ce4d5320f64fd7871529e33d39992e7"}]', NULL);
INSERT INTO public.model_versions VALUES ('3fc976bc-b7bd-441b-8f7e-cb72ee7791ea', 'tuned', 1, '{"key":"models/3a12544a-d2d2-4d5e-b093-d4ecefe6401c","size":1617,"sha256":"ae16d36edf3f4ea34cbaa3a266c32876959cd785f4641b2f1bded9c5ab2652da"}', '{"model":"tuned","dataset":"plans","pipeline":{"stages":[{"type":"RFormula","formula":"outcome ~ plan + calls"},{"type":"LogisticRegression","tol":1e-14}]},"tuning":{"type":"CrossValidator","grid":{"LogisticRegression.regParam":[0.1,1]},"numFolds":2,"seed":1},"promote":"if-first","backend":"local"}', 'plans@2', '{"type":"BinaryClassificationEvaluator","metricName":"areaUnderROC","rawPredictionCol":"rawPrediction","labelCol":"label","numBins":1000}', '[{"name":"plan","type":"string"},{"name":"calls","type":"long"}]', '[{"id":"RFormula","type":"RFormula","params":{"formula":"outcome ~ plan + calls","featuresCol":"features","labelCol":"label","forceIndexLabel":false,"stringIndexerOrderType":"frequencyDesc","handleInvalid":"error"},"fitted":{"terms":[["plan"],["calls"]],"hasIntercept":true,"levels":[{"column":"plan","labels":["basic","plus"]}],"label":"outcome","labels":["stays","leaves"],"featureNames":["plan_basic","calls"]},"summary":null},{"id":"LogisticRegression","type":"LogisticRegression","params":{"featuresCol":"features","labelCol":"label","predictionCol":"prediction","rawPredictionCol":"rawPrediction","probabilityCol":"probability","regParam":0.1,"fitIntercept":true,"standardization":true,"maxIter":100,"tol":1e-14,"aggregationDepth":2,"maxBlockSizeInMB":0,"elasticNetParam":0,"family":"auto","threshold":0.5},"fitted":{"coefficients":[-0.5624788609290884,1.3398054686365992],"intercept":-0.17462942913713736,"coefficientMatrix":[[-0.5624788609290884,1.3398054686365992]],"interceptVector":[-0.17462942913713736],"numClasses":2,"numFeatures":2,"featureNames":["plan_basic","calls"]},"summary":{"objectiveHistory":[0.6853142072764581,0.6545399144473176,0.6292780128862682,0.6291272167738976,0.6291250056320792,0.6291249756994909,0.6291249755863011,0.6291249755822559],"totalIterations":7,"labels":[0,1],"truePositiveRateByLabel":[0.8888888888888888,0.42857142857142855],"falsePositiveRateByLabel":[0.5714285714285714,0.1111111111111111],"precisionByLabel":[0.6666666666666666,0.75],"recallByLabel":[0.8888888888888888,0.42857142857142855],"fMeasureByLabel":[0.761904761904762,0.5454545454545454],"accuracy":0.6875,"weightedTruePositiveRate":0.6875,"weightedFalsePositiveRate":0.3700396825396825,"weightedPrecision":0.703125,"weightedRecall":0.6875,"weightedFMeasure":0.6672077922077922,"confusionMatrix":{"labels":["stays","leaves"],"counts":[[16,2],[8,6]]},"areaUnderROC":0.7222222222222223,"roc":{"FPR":[0,0.1111111111111111,0.3333333333333333,1,1],"TPR":[0,0.42857142857142855,0.7142857142857143,1,1]},"pr":{"recall":[0,0.42857142857142855,0.7142857142857143,1],"precision":[0.75,0.75,0.625,0.4375]},"precisionByThreshold":{"threshold":[0.6462731354742561,0.4564532512732702,0.32363680447415577],"precision":[0.75,0.625,0.4375]},"recallByThreshold":{"threshold":[0.6462731354742561,0.4564532512732702,0.32363680447415577],"recall":[0.42857142857142855,0.7142857142857143,1]},"fMeasureByThreshold":{"threshold":[0.6462731354742561,0.4564532512732702,0.32363680447415577],"F-Measure":[0.5454545454545454,0.6666666666666666,0.6086956521739131]}}}]', '{"train":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}}', '2026-12-24 17:49:45.907299+00', '{"metricName":"areaUnderROC","results":[{"params":{"LogisticRegression.regParam":0.1},"metric":0.5721500721500721,"std":0.06421356421356422},{"params":{"LogisticRegression.regParam":1},"metric":0.5721500721500721,"std":0.06421356421356422}],"best":{"params":{"LogisticRegression.regParam":0.1},"metric":0.5721500721500721,"std":0.06421356421356422,"index":0}}', '[{"key":"models/52ad315f-0ea5-4b12-b162-a77108a1ee66","size":256,"sha256":"1c9270dd495b2c56ee5aad27bf294ac03ce4d5320f64fd7871529e33d39992e7"}]', NULL);
INSERT INTO public.model_versions VALUES ('a17c72e5-47c6-4eae-b643-71404590af89', 'tuned', 2, '{"key":"models/a7d32b25-b12d-4650-927f-5f3db7400ba7","size":1106,"sha256":"e5125f9a48025e804dd50ed7ffaceca29effb21e7070b1761a18f9f476fabc8c"}', '{"model":"tuned","dataset":"plans","pipeline":{"stages":[{"type":"RFormula","formula":"outcome ~ plan + calls"},{"type":"LogisticRegression","tol":1e-14}]},"tuning":{"type":"CrossValidator","grid":{"LogisticRegression.regParam":[0.1,1]},"numFolds":2,"seed":1},"promote":"if-first","backend":"local"}', 'plans@2', '{"type":"BinaryClassificationEvaluator","metricName":"areaUnderROC","rawPredictionCol":"rawPrediction","labelCol":"label","numBins":1000}', '[{"name":"plan","type":"string"},{"name":"calls","type":"long"}]', '[{"id":"RFormula","type":"RFormula","params":{"formula":"outcome ~ plan + calls","featuresCol":"features","labelCol":"label","forceIndexLabel":false,"stringIndexerOrderType":"frequencyDesc","handleInvalid":"error"},"fitted":{"terms":[["plan"],["calls"]],"hasIntercept":true,"levels":[{"column":"plan","labels":["basic","plus"]}],"label":"outcome","labels":["stays","leaves"],"featureNames":["plan_basic","calls"]},"summary":null},{"id":"LogisticRegression","type":"LogisticRegression","params":{"featuresCol":"features","labelCol":"label","predictionCol":"prediction","rawPredictionCol":"rawPrediction","probabilityCol":"probability","regParam":0.1,"fitIntercept":true,"standardization":true,"maxIter":100,"tol":1e-14,"aggregationDepth":2,"maxBlockSizeInMB":0,"elasticNetParam":0,"family":"auto","threshold":0.5},"fitted":{"coefficients":[-0.5635330622247317,1.3421370115905347],"intercept":-0.17442451752422927,"coefficientMatrix":[[-0.5635330622247317,1.3421370115905347]],"interceptVector":[-0.17442451752422927],"numClasses":2,"numFeatures":2,"featureNames":["plan_basic","calls"]},"summary":null}]', '{"train":{"areaUnderROC":0.7222222222222223,"areaUnderPR":0.6696428571428571}}', '2026-12-24 17:49:46.090964+00', NULL, '[{"key":"models/44d382ab-d9da-4af2-99e0-07dfa1e8757b","size":384,"sha256":"995505b1df4addaba4700a57629193e8749e482ab58b8a7d05429f925272eca6"}]', 1);
INSERT INTO public.model_versions VALUES ('97665744-ff42-48d7-9e3f-b942fb4a236a', 'imported', 1, '{"key":"models/c48257b5-48ee-47d8-b764-07bea3c62603","size":1218,"sha256":"833ed462836625d590410d5f78a71f00ec21bafa5a8643af5469ead24d8547c6"}', NULL, NULL, NULL, '[{"name":"plan","type":"string"},{"name":"calls","type":"long"}]', '[{"id":"plans","type":"StringIndexer","params":{"inputCol":"plan","outputCol":"planIndex","stringOrderType":"frequencyDesc","handleInvalid":"error"},"fitted":{"labelsArray":[["basic","plus"]]},"summary":null},{"id":"outcomes","type":"StringIndexer","params":{"inputCol":"outcome","outputCol":"label","stringOrderType":"frequencyDesc","handleInvalid":"error"},"fitted":{"labelsArray":[["stays","leaves"]]},"summary":null},{"id":"VectorAssembler","type":"VectorAssembler","params":{"inputCols":["planIndex","calls"],"outputCol":"features","handleInvalid":"error"},"fitted":{},"summary":null},{"id":"LogisticRegression","type":"LogisticRegression","params":{"featuresCol":"features","labelCol":"label","predictionCol":"prediction","rawPredictionCol":"rawPrediction","probabilityCol":"probability","regParam":0,"fitIntercept":true,"standardization":true,"maxIter":100,"tol":1e-14,"aggregationDepth":2,"maxBlockSizeInMB":0,"elasticNetParam":0,"family":"auto","threshold":0.5},"fitted":{"coefficients":[1.0986122882438074,2.1972245763786953],"intercept":-1.098612289374664,"coefficientMatrix":[[1.0986122882438074,2.1972245763786953]],"interceptVector":[-1.098612289374664],"numClasses":2,"numFeatures":2,"featureNames":["planIndex","calls"]},"summary":{"objectiveHistory":[0.6853142072764582,0.6044077176796496,0.5951912811986491,0.5950411820513568,0.5950381563484592,0.5950381536060974,0.5950381536041524,0.5950381536040926],"totalIterations":7}}]', '{}', '2026-12-24 17:49:46.570562+00', NULL, '[]', NULL);
INSERT INTO public.pipelines VALUES ('formula', '[{"type":"RFormula","formula":"outcome ~ plan + calls"},{"type":"LogisticRegression","tol":1e-14}]', '2026-12-24 17:49:45.630678+00');
INSERT INTO public.schedules VALUES ('44d2e225-e04e-49d2-bea9-b56fd6c9d52c', 'plans', '0 3 29 2 *', 'Asia/Seoul', 'never', '2028-02-28 18:00:00+00', NULL, NULL);
INSERT INTO public.version_counters VALUES ('dataset', 'plans', 2);
INSERT INTO public.version_counters VALUES ('dataset', 'kinds', 1);
INSERT INTO public.version_counters VALUES ('dataset', 'basic', 1);
INSERT INTO public.version_counters VALUES ('model', 'plans', 3);
INSERT INTO public.version_counters VALUES ('model', 'tuned', 2);
INSERT INTO public.version_counters VALUES ('model', 'imported', 1);
SELECT pg_catalog.setval('public.access_keys_sequence_seq', 2, true);
SELECT pg_catalog.setval('public.alias_moves_sequence_seq', 6, true);
SELECT pg_catalog.setval('public.jobs_sequence_seq', 13, true);
ALTER TABLE ONLY public.access_keys
    ADD CONSTRAINT access_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.access_keys
    ADD CONSTRAINT access_keys_sequence_key UNIQUE (sequence);
ALTER TABLE ONLY public.access_keys
    ADD CONSTRAINT access_keys_sha256_key UNIQUE (sha256);
ALTER TABLE ONLY public.alias_moves
    ADD CONSTRAINT alias_moves_pkey PRIMARY KEY (sequence);
ALTER TABLE ONLY public.dataset_versions
    ADD CONSTRAINT dataset_versions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.drift_baselines
    ADD CONSTRAINT drift_baselines_pkey PRIMARY KEY (version_id);
ALTER TABLE ONLY public.drift_counts
    ADD CONSTRAINT drift_counts_pkey PRIMARY KEY (version_id, hour);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_kind_idempotency_key_key UNIQUE (kind, idempotency_key);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_sequence_key UNIQUE (sequence);
ALTER TABLE ONLY public.kysely_migration_lock
    ADD CONSTRAINT kysely_migration_lock_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.kysely_migration
    ADD CONSTRAINT kysely_migration_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.lookup_rows
    ADD CONSTRAINT lookup_rows_pkey PRIMARY KEY (lookup_id, key_hash, "position");
ALTER TABLE ONLY public.lookups
    ADD CONSTRAINT lookups_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.loose_objects
    ADD CONSTRAINT loose_objects_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.model_versions
    ADD CONSTRAINT model_versions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_pkey PRIMARY KEY (id);
CREATE INDEX alias_moves_lower_lower1_sequence_idx ON public.alias_moves USING btree (lower(name), lower(alias), sequence);
CREATE UNIQUE INDEX dataset_versions_lower_version_idx ON public.dataset_versions USING btree (lower(name), version);
CREATE INDEX jobs_parent_id_idx ON public.jobs USING btree (parent_id) WHERE (parent_id IS NOT NULL);
CREATE INDEX jobs_sequence_idx ON public.jobs USING btree (sequence) WHERE (state = ANY (ARRAY['queued'::text, 'running'::text]));
CREATE UNIQUE INDEX lookups_lower_idx ON public.lookups USING btree (lower(name));
CREATE UNIQUE INDEX model_aliases_lower_lower1_idx ON public.model_aliases USING btree (lower(name), lower(alias));
CREATE INDEX model_aliases_version_id_idx ON public.model_aliases USING btree (version_id);
CREATE UNIQUE INDEX model_versions_lower_version_idx ON public.model_versions USING btree (lower(name), version);
CREATE UNIQUE INDEX pipelines_lower_idx ON public.pipelines USING btree (lower(name));
CREATE UNIQUE INDEX schedules_lower_idx ON public.schedules USING btree (lower(name));
CREATE UNIQUE INDEX version_counters_kind_lower_idx ON public.version_counters USING btree (kind, lower(name));
ALTER TABLE ONLY public.drift_baselines
    ADD CONSTRAINT drift_baselines_version_id_fkey FOREIGN KEY (version_id) REFERENCES public.model_versions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.drift_counts
    ADD CONSTRAINT drift_counts_version_id_fkey FOREIGN KEY (version_id) REFERENCES public.drift_baselines(version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_parent_id_fkey FOREIGN KEY (parent_id) REFERENCES public.jobs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.loose_objects
    ADD CONSTRAINT loose_objects_job_id_fkey FOREIGN KEY (job_id) REFERENCES public.jobs(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.model_aliases
    ADD CONSTRAINT model_aliases_version_id_fkey FOREIGN KEY (version_id) REFERENCES public.model_versions(id);
ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_last_job_id_fkey FOREIGN KEY (last_job_id) REFERENCES public.jobs(id) ON DELETE SET NULL;
