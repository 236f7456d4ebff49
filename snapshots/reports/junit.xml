<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="restli-compat" tests="5" failures="2" errors="0">
  <testsuite name="photos" tests="5" failures="2" errors="0" skipped="2" time="0">
    <testcase classname="photos" name="validator-tightened at com.example.photos.Photo.title.@strlen" time="0"><failure type="breaking" message="The validator strlen of the field title changed from {&quot;max&quot;:80} to {&quot;max&quot;:8}.">api/src/main/pegasus/com/example/photos/Photo.pdl:8:3
The validator strlen of the field title changed from {&quot;max&quot;:80} to {&quot;max&quot;:8}. Data that was valid may now be refused. Keep the old settings, or waive this if the new ones take all that the old ones took.</failure></testcase>
    <testcase classname="photos" name="max-batch-size-lowered at photos.batch_get" time="0"><failure type="breaking" message="The batch limit fell from 50 to 10 and is enforced.">server/src/main/java/com/example/photos/server/PhotosResource.java:34:3
The batch limit fell from 50 to 10 and is enforced. Clients that send larger batches now get a 400. Keep the limit, or set validate = false until callers send smaller batches.</failure></testcase>
    <testcase classname="photos" name="success-code-added at photos.create.202" time="0"><skipped message="Waived: Both of our clients already handle this."/><system-out>server/src/main/java/com/example/photos/server/PhotosResource.java:22:3
The method create can now succeed with 202, where it declared only 201. Old clients were not told of this status, and may take it for a failure or look for a body that is not there. Keep to the declared statuses, or update the clients first and then accept the change. Waived: Both of our clients already handle this.</system-out></testcase>
    <testcase classname="photos" name="service-error-added at photos.create.UNSUPPORTED_FORMAT" time="0"><skipped message="Waived: Both of our clients already handle this."/><system-out>server/src/main/java/com/example/photos/server/PhotosResource.java:23:18
The service error UNSUPPORTED_FORMAT (415) now applies to the method create. Old clients were not told of this code, and may not handle it. Use a code that is already declared, or update the clients first and then accept the change. Waived: Both of our clients already handle this.</system-out></testcase>
    <testcase classname="photos" name="field-added at com.example.photos.Photo.caption" time="0"><system-out>api/src/main/pegasus/com/example/photos/Photo.pdl:12:3
com.example.photos.Photo has the new optional field caption.</system-out></testcase>
    <system-out>The verdict is breaking (4 breaking, 1 compatible; 2 waived). The level is backwards, from --compat.
Compared 1 resource and 3 schemas. Nothing was left out.</system-out>
  </testsuite>
</testsuites>
