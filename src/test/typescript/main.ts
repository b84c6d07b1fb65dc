// Drives the service at FORERUN_URL through the client generated from openapi.yaml.
import { Configuration, EventsApi, PredictionsApi, ResourcesApi, ResponseError, StreamsApi } from "./client";

declare const process: { env: Record<string, string>; exitCode: number };

async function main() {
  const configuration = new Configuration({ basePath: process.env.FORERUN_URL });
  const events = new EventsApi(configuration);
  const streams = new StreamsApi(configuration);
  const stream = "typescript-client";

  await streams.putStream({ stream, streamSettings: { models: ["last-successor"] } });
  const visit = ["/a,é", "/b"].map((resource) => ({ resource, session: "v" }));
  console.log("accepted", (await events.postEvents({ stream, eventBatch: visit })).accepted);
  const one = { resource: "/c", size: 7, time: "2026-01-05T12:00:00+02:00" };
  console.log("accepted", (await events.postEvents({ stream, eventBatch: one })).accepted);

  const answer = await new PredictionsApi(configuration).getPredictions({ stream, after: ["/a,é"] });
  console.log(answer.model, "predicts", answer.predictions[0].resource);
  const page = await new ResourcesApi(configuration).listResources({ stream, name: "/c" });
  console.log("size", page.resources[0].size, "at", page.resources[0].lastAccess);

  await streams.deleteStream({ stream });
  await streams.getStream({ stream }).catch((error: ResponseError) => console.log("then", error.response.status));
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
