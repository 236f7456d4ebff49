// Requests to fixtures/serve, with what Rest.li 29.85.15 does with each: the operation that it calls, or the status of
// its refusal. A second outcome is that of a server with RestLiValidationFilter, where it differs.

export const V2 = { 'X-RestLi-Protocol-Version': '2.0.0' };

/** Rest.li crashes with a 500, and the mock gives a clear refusal. */
export const CRASH = 500;

/** `METHOD URL [BODY]`. */
export function request(line: string, headers = {}) {
  const [, method, url, body] = /^(\S+) (\S+)(?: (.*))?$/s.exec(line);
  return { method, url, headers, body };
}

const v1 = request;
const v2 = (line, headers = {}) => request(line, { ...V2, ...headers });

const BATCH_CREATE = { 'X-RestLi-Method': 'batch_create' };
const FORM = 'application/x-www-form-urlencoded';
const tunnel = (method, type = FORM) => ({ 'X-HTTP-Method-Override': method, 'Content-Type': type });
const multipart = (query, json) =>
  `--x\r\nContent-Type: ${FORM}\r\n\r\n${query}\r\n--x\r\nContent-Type: application/json\r\n\r\n${json}\r\n--x--\r\n`;
const search = (more) => v2(`GET /boats?q=search&name=a&${more}`);
const create = (more) => v2(`POST /boats {"name":"Gull",${more}}`);
const patch = (changes) => v2(`POST /boats/1 {"patch":${changes}}`);

export const ROUTES = {
  'paths and methods': [
    [v2('GET /boats/1'), 'boats.get'],
    [v2('GET /boats/1//'), 'boats.get'],
    [v2('GET /boats'), 'boats.get_all'],
    [v2('DELETE /boats/1'), 'boats.delete'],
    [v2('PUT /boats/1 {"name":"Gull"}'), 'boats.update'],
    [v2('GET /boats/1/logs/a'), 'boats/logs.get'],
    [v2('GET /office'), 'office.get'],
    [v2('POST /office {"patch":{}}'), 'office.partial_update'],
    [v2('POST /radio?action=hail'), 'radio.hail'],
    [v2('GET /ships/1'), 404],
    [v2('GET /boats/1/sails'), 404],
    [v2('GET /office/1'), 404],
    [v2('POST /radio/1?action=hail'), 400],
    [v2('PATCH /boats/1 {}'), 400],
    [v2('OPTIONS /boats'), 400],
    [v2('DELETE /boats'), 400],
    [v2('GET /rigs'), 400],
    [v2('GET /boats?q=nothing'), 400],
    [v2('GET /boats/1?q=search&name=a'), 400],
    [v2('POST /boats?action=launch {"rig":"KETCH"}'), 400],
    [v2('POST /boats/1?action=count {"since":1}'), 400],
    [search('action=count'), 'boats.search'],
    [search('ids=List(1)'), 400],
  ],
  headers: [
    [v2('GET /boats/1', { 'x-restli-method': 'GET' }), 'boats.get'],
    [v2('GET /boats/1', { 'X-RestLi-Method': 'get_all' }), 400],
    [v2('POST /boats {"elements":[{"name":"Gull"}]}'), 'boats.create', 422],
    [v2('POST /boats {"elements":[{"name":"Gull"}]}', BATCH_CREATE), 'boats.batch_create'],
    [v1('GET /boats?ids=1&ids=2', { 'X-RestLi-Protocol-Version': '1.5.0' }), 'boats.batch_get'],
    [v1('GET /boats/1', { 'X-RestLi-Protocol-Version': '2.0.1' }), 400],
    [v1('GET /boats/1', { 'X-RestLi-Protocol-Version': '2.0' }), CRASH],
    [v2('GET /boats/1', { Accept: 'text/html, */*;q=0.1' }), 'boats.get'],
    [v2('GET /boats/1', { Accept: 'text/html' }), 406],
    [v2('GET /boats/1', { Accept: 'json' }), CRASH],
    [v2('PUT /office {"text":"a"}', { 'Content-Type': 'text/plain' }), 'office.update'],
    [v2('GET /office', { 'Content-Type': 'json' }), 400],
  ],
  tunnels: [
    [v2('POST /boats ids=List(1,2)', tunnel('GET')), 'boats.batch_get'],
    [v2('POST /boats?q=search name=a', tunnel('GET')), 'boats.search'],
    [v2('POST /boats ids=List(1,2,3,4)', tunnel('GET')), 400],
    [v2('POST /boats ids=List(1)', tunnel('get')), CRASH],
    [v2('POST /boats ids=List(1)', { 'X-HTTP-Method-Override': 'GET' }), 400],
    [
      v2(
        `POST /boats ${multipart('ids=List(1)', '{"entities":{"1":{"name":"Gull"}}}')}`,
        tunnel('PUT', 'multipart/mixed; boundary=x'),
      ),
      'boats.batch_update',
    ],
  ],
  keys: [
    [v2('GET /boats/+007'), 'boats.get'],
    [v2('GET /boats/9223372036854775807'), 'boats.get'],
    [v2('GET /boats/9223372036854775808'), 400],
    [v2('GET /boats/1.0'), 400],
    [v2('GET /boats/x/logs/a'), 400],
    [v2('GET /boats/1/logs/a:(b'), 'boats/logs.get'],
    [v2('GET /soundings/1.5f'), 'soundings.get'],
    [v2('GET /soundings/deep'), 400],
    [v2('GET /rigs/YAWL'), 'rigs.get'],
    [v2('GET /boats/AB1?altkey=callSign'), 'boats.get'],
    [v2('GET /boats/AB1?altkey=nickname'), 400],
    [v2('GET /boats/AB1/logs/a?altkey=callSign'), 400],
    [v2('GET /berths/(pier:a,number:1,$params:(version:2))'), 'berths.get'],
    [v2('GET /berths/(number:many)'), 'berths.get'],
    [v2('GET /berths/a'), CRASH],
    [v1('GET /berths/pier=a&number=1&tags%5B0%5D=x'), 'berths.get'],
    [v2('GET /moorings/(pier:a,boat:1)'), 'moorings.get'],
    [v2('GET /moorings/(pier:a,boat:x)'), 400],
    [v2('GET /moorings/(pier:a,boat:1,tide:low)'), 400],
    [v1('GET /moorings/pier=a&boat=1'), 'moorings.get'],
    [v1('GET /moorings/pier:a;boat:1'), 'moorings.get'],
    [v1('GET /moorings/(pier:a,boat:1)'), 400],
    [v2('GET /moorings/(pier:a)?q=atPier'), 'moorings.atPier'],
    [v2('GET /moorings/(boat:1)?q=atPier'), 400],
    [v2('GET /moorings/(pier:a,boat:1)?q=atPier'), 400],
  ],
  'query parameters': [
    [v2('GET /boats?q=search'), 400],
    [v2('GET /boats?q=search&name=a:b'), 400],
    [v2("GET /boats?q=search&name=''"), 'boats.search'],
    [search('other=(a:List(1))'), 'boats.search'],
    [search('other='), 400],
    [search('name=b'), 400],
    [v1('GET /boats?q=search&name=a&name=b'), 'boats.search'],
    [v1('GET /boats?q=search&name=a&x=1&x.a=2'), 400],
    [v1('GET /boats?q=search&name=a&near.pier=a&crew[0].name=b'), 'boats.search'],
    [search('minCrew=List(1,x)'), 'boats.search'],
    [search('minCrew=2.0'), 400],
    [search('minCrew=2147483648'), 400],
    [search('afloat=maybe&rig=YAWL&length=NaN'), 'boats.search'],
    [search('near=(number:many)&cargo=(rum:1)&crew=List((age:1))'), 'boats.search'],
    [search('near=here'), 400],
    [search('near=(number:(a:1))'), CRASH],
    [search('seal=abcd'), 'boats.search'],
    [search('seal=abc'), 400],
    [search('start=-1'), 400],
    [search('count=many'), 400],
    [v2('GET /moorings/(pier:a)?q=atPier&count=many'), 'moorings.atPier'],
  ],
  projections: [
    [v2('GET /boats/1?fields=name,hull:(length),crew:($*:(name),$start:0,$count:1)'), 'boats.get'],
    [v2('GET /boats/1?fields=hull:(length'), 400],
    [v2('GET /boats/1?fields=:(name)'), 400],
    [v2('GET /boats/1?fields=mast'), 'boats.get', 400],
    [v2('GET /boats/1?fields=-name'), 'boats.get', CRASH],
    [v2('GET /boats/1?fields=name:(first)'), 'boats.get', CRASH],
  ],
  batches: [
    [v2('GET /boats?ids=List()'), 'boats.batch_get'],
    [v2('GET /boats?ids=List(1,2,3,03)'), 'boats.batch_get'],
    [v2('GET /boats?ids=List(1,2,3,4)'), 400],
    [v2('DELETE /boats?ids=List(1,2)'), 'boats.batch_delete'],
    [v2('GET /boats?ids=List(1,x)'), 400],
    [v1('GET /boats?ids=1&ids=x'), 'boats.batch_get'],
    [v2('GET /boats?ids=1'), 400],
    [v2('GET /moorings?ids=List((pier:a,boat:x))'), 'moorings.batch_get'],
    [v1('GET /berths?ids[0].pier=a&ids[0].number=1'), 'berths.batch_get'],
    [v2('PUT /boats?ids=List(7) {"entities":{"07":{"name":"Gull"}}}'), 'boats.batch_update'],
    [v2('PUT /boats?ids=List(7,8) {"entities":{"7":{"name":"Gull"}}}'), 400],
    [v2('PUT /boats?ids=List(7) {"entities":[]}'), CRASH],
    [v2('PUT /berths?ids=List((pier:a,$params:(version:1))) {"entities":{"(pier:a)":{"depth":1}}}'), 400],
    [v2('POST /boats?ids=List(1) {"entities":{"1":{"patch":{"$set":{"id":2}}}}}'), 'boats.batch_partial_update', 422],
    [v2('POST /boats {"elements":[{"name":"aa"},{"name":"bb"},{"name":"cc"}]}', BATCH_CREATE), 400],
    [v2('GET /boats?bq=byRig&criteria=List((rig:SLOOP),(rig:KETCH))'), 'boats.byRig'],
    [v2('GET /boats?bq=byRig&criteria=List((rig:SLOOP),(rig:SLOOP),(rig:SLOOP))'), 400],
  ],
  bodies: [
    [v2('PUT /office \ufeff{/* a comment */"text":"a"} and more'), 'office.update'],
    [v2('PUT /office {"text":"a",}'), 400],
    [v2('PUT /office []'), 400],
    [v2('PUT /office'), 400],
    [v2('GET /office {'), 400],
    [v2('POST /boats {}'), 'boats.create', 422],
    [create('"mast":1,"crew":[{"name":"a","age":1.5}],"owner":{"company":"a"}'), 'boats.create'],
    [create('"crew":[{"name":"a","age":"12"}]'), 'boats.create', 422],
    [create('"builder":null'), 'boats.create', 422],
    [create('"rig":"YAWL"'), 'boats.create', 422],
    [create('"callSign":"AB1x"'), 'boats.create', 422],
    [create('"builder":{"a":1}'), 'boats.create', CRASH],
    [v2('POST /boats {"name":"G"}'), 'boats.create', 422],
    [create('"id":1'), 'boats.create', 422],
    [create('"crew":[{"name":"a","badge":1}]'), 'boats.create', 422],
    [v2('PUT /boats/1 {"name":"Gull","id":1,"builder":"a"}'), 'boats.update'],
    [patch('{"$set":{"name":"Tern"},"$delete":["rig","mast"]}'), 'boats.partial_update'],
    [patch('{"$set":{"builder":"a"}}'), 'boats.partial_update', 422],
    [patch('{"$delete":["name"]}'), 'boats.partial_update', 422],
    [patch('{"$set":{"hull":{}}}'), 'boats.partial_update', 422],
    [patch('{"hull":{"$set":{"draught":1}}}'), 'boats.partial_update'],
    [v2('POST /boats/1 {"$set":{}}'), 'boats.partial_update', CRASH],
  ],
  actions: [
    [v2('POST /boats?action=count {"since":1.5}'), 'boats.count'],
    [v2('POST /boats?action=count {"since":9223372036854775807}'), 'boats.count'],
    [v2('POST /boats?action=count {"since":9223372036854775808}'), 400],
    [v2('POST /boats?action=count {"since":"1"}'), 400],
    [v2('POST /boats?action=count'), 400],
    [v2('POST /boats/1?action=launch {"rig":"KETCH","skipper":{}}'), 'boats.entity.launch'],
    [v2('POST /boats/1?action=launch {"rig":"YAWL"}'), 400],
    [v2('POST /boats/1?action=launch {"rig":"KETCH","skipper":null}'), 400],
  ],
};
