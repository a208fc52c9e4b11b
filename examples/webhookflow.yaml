# yaml-language-server: $schema=../schema/configuration.schema.json

sources:
  # Receives at /api/events/receive/shop
  shop:
    provider: generic
    secretKey: ${SHOP_SECRET}

subscriptions:
  # Delivers to subscriber.js, in this folder
  printer:
    targetUrl: http://127.0.0.1:4000/hook
    sources: [shop]
    eventTypes: ["order.*"]
    maxRetries: 5
