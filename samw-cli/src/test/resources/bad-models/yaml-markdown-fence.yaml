```yaml
horizon: 3
minimize: 1
```
